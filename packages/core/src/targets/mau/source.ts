import type { Settings } from '../../options/settings.ts'
import type { SourceLineNode, SourceNode } from '../../tree/nodes.ts'
import { fenced } from './fence.ts'
import { readBack } from './read-back.ts'

type MarkerArguments = { marker_delimiter?: string; highlight_marker?: string }

const DELIMITERS = ['|', '#', '§', '¦']

/** The fenced code with its markers, and the arguments with which exactly those are read as markers. */
export function sourceText(node: SourceNode, settings: Settings): { body: string; fields: MarkerArguments } {
  const { content, language } = node
  const hasMarkers = content.some(({ marker, highlightStyle }) => marker || highlightStyle !== null)
  const highlight = content.some(({ marker }) => marker?.value.startsWith('@')) ? { highlight_marker: '=>' } : {}
  const candidates: MarkerArguments[] = [
    highlight,
    ...(hasMarkers ? DELIMITERS : ['']).map((delimiter) => ({ marker_delimiter: delimiter, ...highlight })),
  ]
  const spelled = (fields: MarkerArguments) => ({
    body: fenced(content.map((line) => withMarker(line, node, fields, settings))),
    fields,
  })
  const readsBack = (fields: MarkerArguments) => {
    const values = Object.entries(fields).map(([key, value]) => `, ${key}="${value}"`)
    const head = `[engine=source, language=${language === 'mau' ? language : 'text'}${values.join('')}]`
    const read = readBack(`${head}\n${spelled(fields).body}`, settings)?.node
    return read?.type === 'source' && content.every((line, index) => isSame(line, read.content[index], node))
  }
  return spelled(candidates.find(readsBack) ?? (candidates.at(-1) as MarkerArguments))
}

/** With `variables=true`, braces around a name are doubled to stay as they are. */
function codeOf({ lineContent }: SourceLineNode, { attributes }: SourceNode): string {
  return attributes.kwargs.variables === 'true' ? lineContent.replace(/\{[\w.+-]+\}/g, '{$&}') : lineContent
}

function withMarker(line: SourceLineNode, node: SourceNode, fields: MarkerArguments, settings: Settings): string {
  const { marker_delimiter: delimiter = ':', highlight_marker: sign = '@' } = fields
  const { marker, highlightStyle: style } = line
  if (!marker && style === null) return codeOf(line, node)
  const short = style === 'default' ? '' : [...settings.highlightStyles].find(([, name]) => name === style)?.[0]
  return codeOf(line, node) + delimiter + (marker ? marker.value : sign + (short ?? style)) + delimiter
}

function isSame(line: SourceLineNode, read: SourceLineNode | undefined, node: SourceNode): boolean {
  return (
    codeOf(line, node) === read?.lineContent &&
    line.highlightStyle === read.highlightStyle &&
    line.marker?.value === read.marker?.value
  )
}
