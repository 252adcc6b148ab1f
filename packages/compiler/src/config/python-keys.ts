import { isRecord } from '@mau-js/core/internal/options'

/** What one key of Python Mau's config means here. */
export interface PythonKey {
  /** The option that is its equal. */
  option?: string
  convert?(value: unknown): unknown
  /** For a key with no equal: what to use. */
  instead?: string
  /** Whether the value asks for what happens anyway. */
  isDefault?(value: unknown): boolean
}

const TARGET: PythonKey = {
  instead: 'Choose the format with -t on the command line, or with "target" when rendering.',
  isDefault: (value) => value === 'html' || value === 'mau_html_visitor:HtmlVisitor',
}
const HEADER_ID: PythonKey = { instead: 'Give a function as the option "headerId" in mau.config.js.' }
const WRAPPER: PythonKey = { instead: 'Wrap the content with the template document.html.' }
const PYGMENTS: PythonKey = {
  instead: 'Code has Pygments\' class names, so its stylesheets work. See the options "highlighter" and "lineNumbers".',
  isDefault: (value) =>
    isRecord(value) &&
    Object.entries(value).every((entry) => ['nowrap,true', 'cssclass,highlight'].includes(`${entry}`)),
}
const FOLDER: PythonKey = {
  option: 'templates.paths',
  convert: (value) => (typeof value === 'string' ? [value] : value),
}

export const MAU_5_KEYS: Record<string, PythonKey> = {
  'parser.aliases': { option: 'aliases', convert: (value) => mapEach(value, withoutNulls) },
  'parser.source_highlight_style_aliases': { option: 'highlightStyles' },
  'parser.header_internal_id_function': HEADER_ID,
  'parser.footnote_unique_id_function': { instead: 'Give a function as the option "footnoteId" in mau.config.js.' },
  'parser.document_wrapper': WRAPPER,
  'visitor.name': TARGET,
  'visitor.templates.paths': { option: 'templates.paths' },
  'visitor.templates.providers': { option: 'templates.providers' },
  'visitor.templates.custom': { option: 'templates.custom' },
  'visitor.templates.prefixes': { option: 'templates.prefixes' },
  'visitor.html.highlighter': { option: 'highlighter' },
  'visitor.html.pygments': PYGMENTS,
  'visitor.html.pretty': {
    instead: 'To indent the HTML, pass it through a formatter such as Prettier.',
    isDefault: (value) => value === false,
  },
}

/** Of Mau 3 and 4. */
export const OLDER_KEYS: Record<string, PythonKey> = {
  target_format: TARGET,
  custom_templates: { option: 'templates.custom' },
  templates_directory: FOLDER,
  block_definitions: { option: 'aliases', convert: (value) => mapEach(value, aliasOf) },
  no_document: { ...WRAPPER, isDefault: (value) => value === true },
  pygments: PYGMENTS,
  'parser.block_definitions': { option: 'aliases', convert: (value) => mapEach(value, aliasOf) },
  'parser.header_anchor_function': HEADER_ID,
  'parser.content_wrapper': WRAPPER,
  'visitor.class': TARGET,
  'visitor.format': TARGET,
  'visitor.highlighter': { option: 'highlighter' },
  'visitor.pygments': PYGMENTS,
  'visitor.prefixes': { option: 'templates.prefixes' },
  'visitor.template_providers': { option: 'templates.providers' },
  'visitor.templates_directory': FOLDER,
  'visitor.custom_templates': { option: 'templates.custom' },
}

function aliasOf({ mandatory_args, defaults, ...rest }: Record<string, unknown>): unknown {
  return withoutNulls({ names: mandatory_args, args: defaults, ...rest })
}

function withoutNulls(values: Record<string, unknown>): unknown {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null && value !== undefined))
}

/** What has another shape stays as it is, for the check of the options to name. */
function mapEach(map: unknown, convert: (value: Record<string, unknown>) => unknown): unknown {
  if (!isRecord(map)) return map
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, isRecord(value) ? convert(value) : value]))
}
