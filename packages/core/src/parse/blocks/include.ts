import { errorAt, formatPlace } from '../../diagnostics/diagnostic.ts'
import { limitError } from '../../options/limits.ts'
import { type FileSystem, fileSystem, realPath } from '../../source/file-system.ts'
import type { SourceFile, Span } from '../../source/source-file.ts'
import { splitClasses } from '../../tree/attributes.ts'
import type { BlockNode, Labels } from '../../tree/nodes.ts'
import type { Attached } from '../attachments.ts'
import { Parameters, parseAttributes } from '../attributes.ts'
import { restOfLine } from '../inline/markup.ts'
import { INCLUDE } from '../lines.ts'
import { parsedBy } from '../parse-hook.ts'
import type { ParseState } from '../state.ts'
import { checkArguments } from '../unknown-arguments.ts'
import { Variables } from '../variables.ts'
import { isClaimed } from './claimed-includes.ts'
import { readCsv } from './csv.ts'
import { rawLines } from './raw.ts'
import { takeMarkers } from './source.ts'
import { languageOfFile, partOfDocument, partOfFile } from './source-part.ts'
import { withShownText } from './source-text.ts'
import { tableFrom } from './table-grid.ts'

interface Include {
  ctype: string
  position: Span
  parameters: Parameters
  labels: Labels
}

const CALL = 'call:'

const BUILT_INS = new Map<string, (include: Include, state: ParseState) => BlockNode>([
  ['image', includeImage],
  ['mau', includeMau],
  ['raw', includeRaw],
  ['toc', (include) => ({ type: 'toc', ...common(include), plainEntries: [], nestedEntries: [] })],
  ['footnotes', (include) => ({ type: 'footnotes', ...common(include), footnotes: [] })],
  ['blockgroup', includeGroup],
  ['source', includeSource],
  ['table', includeTable],
])

export function parseInclude(state: ParseState, index: number, attached: Attached): BlockNode {
  const position = state.source.lineSpan(index)
  const [prefix, ctype = ''] = INCLUDE.exec(state.source.line(index).trimEnd()) as RegExpExecArray
  const inline = restOfLine(state, index, prefix.length)
  if (inline.text !== '' && attached.argumentsAt) {
    const message = 'An include takes arguments after its colon or on the line before it, not both.'
    throw errorAt(position, 'bad-arguments', message, 'Move them all to one place.')
  }
  const attributes = inline.text === '' ? attached.attributes : parseAttributes(inline, state)
  const include = { ctype, position, parameters: new Parameters(attributes), labels: attached.labels }
  const { document } = state
  const construct = isClaimed(ctype, document.settings) ? undefined : document.settings.registry.include.get(ctype)
  const builtIn = construct?.plugin === undefined && construct ? BUILT_INS.get(ctype) : undefined
  const plain: BlockNode = { type: 'include', ...common(include), ctype }
  if (!construct) return plain
  const node = builtIn ? builtIn(include, state) : parsedBy(construct, plain, document)
  checkArguments(node, attributes, attached.argumentsAt ?? position, document, construct)
  return node
}

/** Call it after the parameters have been taken. */
function common({ position, parameters, labels }: Include) {
  return { position, attributes: parameters.rest(), labels }
}

function required({ ctype, position, parameters }: Include, name: string): string {
  const value = parameters.positional(name)
  if (value) return value
  const hint = `Write << ${ctype}:${name.toUpperCase()}.`
  throw errorAt(position, 'bad-arguments', `The include "${ctype}" needs its ${name}.`, hint)
}

function includeImage(include: Include): BlockNode {
  const uri = required(include, 'uri')
  const altText = include.parameters.positional('alt_text') ?? null
  const classes = splitClasses(include.parameters.positional('classes'))
  return { type: 'include-image', ...common(include), uri, altText, classes }
}

function includeGroup(include: Include): BlockNode {
  const name = required(include, 'group')
  return { type: 'blockgroup', ...common(include), name, items: [] }
}

function includeRaw(include: Include, state: ParseState): BlockNode {
  const uri = required(include, 'uri')
  const source = state.document.readIncluded(uri, include.position)
  return { type: 'include-raw', ...common(include), uri, content: rawLines(source, 0, source.lines.length) }
}

function includeSource(include: Include, state: ParseState): BlockNode {
  const { position, parameters } = include
  const uri = required(include, 'uri')
  const language = parameters.positional('language') || languageOfFile(uri)
  const classes = splitClasses(parameters.named('classes'))
  const content = partOfFile(state.document.readIncluded(uri, position), parameters, position)
  // A file was not written for Mau, so what looks like a marker in it is code.
  takeMarkers(content, parameters.named('marker_delimiter') ?? '', language, include, state.document.settings)
  return withShownText({ type: 'source', ...common(include), language, classes, content }, state)
}

function includeTable(include: Include, state: ParseState): BlockNode {
  const { position, parameters } = include
  const grid = readCsv(state.document.readIncluded(required(include, 'uri'), position, 'csv'), parameters, position)
  return tableFrom(grid, { ...include, classes: splitClasses(parameters.named('classes')) }, state.document)
}

function includeMau(include: Include, state: ParseState): BlockNode {
  const { position, parameters } = include
  const { document } = state
  const uri = required(include, 'uri')
  const hidden = parameters.named('pass_environment') === 'false'
  const variables = new Variables(hidden ? document.settings.variables : state.variables)
  for (const key of Object.keys(parameters.rest().kwargs)) {
    if (key.startsWith(CALL)) variables.set(key.slice(CALL.length), parameters.named(key) as string)
  }

  const source = document.readIncluded(uri, position)
  checkChain(source, uri, position, state)
  const part = partOfDocument(source, parameters, position)
  document.descend(position)
  const content = state.parseFile(document, source, variables, part)
  document.ascend()
  return { type: 'include-mau', ...common(include), uri, content }
}

/** Refuses a file that is already being read, and a chain of includes that is too long. */
function checkChain(source: SourceFile, uri: string, at: Span, { document }: ParseState): void {
  const { limits } = document.settings
  let depth = 0
  for (let include: Span | undefined = at; include; include = include.source.includedAt) {
    // Included files are named by their real paths already; the document itself may not be.
    const file = include.source.includedAt || !mayBeSame(include.source, source) ? include.file : realPath(include.file)
    if (file === source.name) {
      const hint = `The circle starts at ${formatPlace(include)}.`
      throw errorAt(at, 'include-loop', `"${uri}" includes itself.`, hint)
    }
    if (++depth > limits.includeDepth) throw limitError(at, limits, 'includeDepth')
  }
}

/** It spares most documents a look at the disk. A circle that it misses is found on its second round. */
function mayBeSame(one: SourceFile, other: SourceFile): boolean {
  const { basename } = (fileSystem as FileSystem).path
  return one.text === other.text || basename(one.name) === basename(other.name)
}
