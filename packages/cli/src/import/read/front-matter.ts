import { withReadableFirstKey } from '@mau-js/core/internal/write'
import { type Document, parseDocument, stringify } from 'yaml'

export interface FrontMatter {
  /** How many characters of the file it takes. */
  length: number
  /** With its last line break. Empty if there is none, or if it is TOML. */
  yaml: string
  values: Record<string, unknown>
  isToml?: boolean
}

const YAML = /^---[ \t]*\n((?:[^\n]*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/
const TOML = /^\+\+\+[ \t]*\n(?:[^\n]*\n)*?\+\+\+[ \t]*(?:\n|$)/
const STARTS_WITH_KEY = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*[\w"'$][^\n:]*:(?:\s|$)/
/** Pelican's `Key: value` lines. A value goes on in lines that are indented. */
const HEADER_LINES = /^(?:[A-Za-z][\w-]*:(?!\/\/)[^\n]*(?:\n|$)(?:(?: {4}|\t)[^\n]*\S[^\n]*(?:\n|$))*)+/
const UNCLOSED_LIST = /^[[{][^\]}]*$/
const LISTS = ['tags', 'authors']

export function readFrontMatter(text: string): FrontMatter {
  const [whole, written] = YAML.exec(text) ?? []
  if (whole && written !== undefined) {
    const { yaml, document } = parseYaml(written) ?? parseYaml(withQuotes(written)) ?? { yaml: written }
    const values = document ? document.toJS({ maxAliasCount: -1 }) : {}
    const isMapping = typeof values === 'object' && values !== null && !Array.isArray(values)
    // Two rules with prose between them are not front matter. Broken YAML is, and the check says what is wrong with it.
    if (isMapping && (STARTS_WITH_KEY.test(yaml) || Object.keys(values).length > 0)) {
      return { length: whole.length, yaml: withReadableFirstKey(yaml), values }
    }
    if (yaml.trim() === '' && text.slice(whole.length).trim() !== '')
      return { length: whole.length, yaml: '', values: {} }
  }
  const toml = TOML.exec(text)?.[0]
  if (toml) return { length: toml.length, yaml: '', values: {}, isToml: true }
  return readHeaderLines(text) ?? { length: 0, yaml: '', values: {} }
}

function parseYaml(yaml: string): { yaml: string; document: Document } | undefined {
  const document = parseDocument(yaml)
  return document.errors.length === 0 ? { yaml, document } : undefined
}

/** Docusaurus and Pelican take all that follows the first colon, as in `title: Tea: a history`. */
function withQuotes(yaml: string): string {
  return yaml.replace(/^([\w-]+: +)(\S.*)(?=\n(?![ \t\]}]))/gm, (line, key, value) =>
    parseYaml(line) || UNCLOSED_LIST.test(value) ? line : key + JSON.stringify(value.trim()),
  )
}

function readHeaderLines(text: string): FrontMatter | undefined {
  const lines = HEADER_LINES.exec(text)?.[0]
  if (!lines || !/^title:/im.test(lines)) return undefined
  const values = new Map<string, string | string[]>()
  for (const field of lines.trimEnd().split(/\n(?=\S)/)) {
    const key = field.slice(0, field.indexOf(':')).toLowerCase()
    const parts = field
      .slice(key.length + 1)
      .split('\n')
      .map((part) => part.trim())
    const earlier = [values.get(key) ?? []].flat()
    const separator = field.includes(';') ? ';' : ','
    const items = () => parts.flatMap((part) => part.split(separator)).map((item) => item.trim())
    values.set(
      key,
      LISTS.includes(key) ? [...earlier, ...items()].filter(Boolean) : [...earlier, ...parts].join(' ').trim(),
    )
  }
  const fields = Object.fromEntries(values)
  const yaml = [...values].map(([key, value]) => {
    const collectionStyle = Array.isArray(value) ? 'flow' : 'any'
    const options = { lineWidth: 0, flowCollectionPadding: false, collectionStyle, blockQuote: false } as const
    return `${key}: ${stringify(value, options)}`
  })
  return { length: lines.length, yaml: yaml.join(''), values: fields }
}
