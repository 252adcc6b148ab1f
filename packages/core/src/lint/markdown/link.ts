import type { SourceFile } from '../../source/source-file.ts'
import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'
import { HIDDEN, type Prose } from '../prose.ts'
import { LOOKS_LIKE_URL, link, macro } from '../spelling.ts'

const TEXT = String.raw`\[((?:[^[\]]|\[[^[\]]{0,300}\]){0,300})\]`
const TARGET = String.raw`\(\s*(<[^<>]{1,500}>|(?:[^\s()]|\([^\s()]{0,200}\)){1,1000})(?:\s+(?:"([^"]{0,300})"|'([^']{0,300})'))?\s*\)`
const INLINE = new RegExp(`(!?)${TEXT}${TARGET}`, 'dg')
const WHOLE_LINK = new RegExp(`^${TEXT}${TARGET}$`)
const REFERENCE = /(?<![\w\])])(!?)\[([^[\]^]{1,300})\](?:\[([^[\]]{0,100})\])?(?![(:[])/dg
const DEFINITION = /^ {0,3}\[([^[\]^]+)\]:\s*<?([^\s>]+)>?(?:\s+["'(](.*)["')])?$/
const AUTOLINK =
  /(?<!\]\()<((?:https?|ftp):\/\/[^\s<>]{1,1000}|mailto:[^\s<>]{1,200}|[\w.+-]{1,64}@[\w-]{1,64}\.[\w.-]{1,64})>/dg

export function* inlineLink(prose: Prose): Iterable<Finding> {
  // `![alt](logo)` and `![image](a.png)` pass for macros, and so are hidden.
  const text = prose.text.includes(`!${HIDDEN}`) ? withImages(prose) : prose.text
  if (!text.includes('](')) return
  for (const { start, end, groups } of prose.matches(INLINE, text)) {
    const [, bang, label = '', target = '', double, single] = groups
    const url = target.replace(/^<(.*)>$/, '$1')
    const isUrl = LOOKS_LIKE_URL.test(url)
    const before = prose.source.text.charAt(start - 1)
    // Code, as in handlers[i + 1](event), or an exclamation before a macro.
    if (!isUrl && (/[\w\])]/.test(before) || label === '')) continue
    // A macro of ours that has an error, or that stands for nothing.
    if (!bang && (prose.macros.has(label) || /^@?if(?:eval)?:/.test(label))) continue
    const isMacro = prose.nodes.some((each) => each.node.type === 'macro' && each.end === end - prose.offset)
    const isImage = bang === '!' && !(/\p{L}/u.test(before) && !/\.(?:png|jpe?g|svg|gif|webp|avif)$/i.test(url))
    const title = double || single
    const inner = label.replace(/^!\[(.*)\]\((\S+)\)$/, (_, alt, uri) => macro('image', uri, alt))
    const spelled = isImage ? macro('image', url, label) : link(url, inner, title)
    const message = `This is a Markdown ${isImage ? 'image' : 'link'}, which Mau shows as typed.`
    const certain = isUrl && !(isImage && title) && !/\\/.test(url)
    // The label of an image may be the name of a macro, or hold an image itself.
    const innerUrl = inner === label ? '' : label.slice(label.lastIndexOf(']('))
    const effect = { yields: url, hides: url + (title ?? '') + innerUrl, rereads: isImage }
    const from = isImage ? start : start + (bang as string).length
    const finding = { ...replacing(from, end, spelled, message, certain), effect }
    yield isMacro && !isImage ? { ...finding, certain: false, unlessRendered: 'macro' } : finding
  }
}

/** `[text](URL)` in Mau. */
export function respelledLink(typed: string): string | undefined {
  const [, text, url, double, single] = WHOLE_LINK.exec(typed) ?? []
  return url && link(url.replace(/^<(.*)>$/, '$1'), text, double ?? single)
}

function withImages({ text, written, nodes }: Prose): string {
  let shown = text
  for (const { node, start, end } of nodes) {
    if (
      (node.type === 'macro' || node.type === 'macro-image') &&
      text[start - 1] === '!' &&
      !/\S/.test(text.charAt(start - 2))
    )
      shown = shown.slice(0, start) + written.slice(start, end) + shown.slice(end)
  }
  return shown
}

const known = new WeakMap<SourceFile, Map<string, string[]>>()

/** The URL and title of each `[name]: URL` in the file. */
function definitionsOf(source: SourceFile): Map<string, string[]> {
  let definitions = known.get(source)
  if (!definitions) {
    const matches = source.text.includes(']:') ? source.lines.map((text) => DEFINITION.exec(text) ?? []) : []
    const links = matches.filter(([, , url]) => url && LOOKS_LIKE_URL.test(url))
    definitions = new Map(links.map(([, name = '', ...rest]) => [name.toLowerCase(), rest]))
    known.set(source, definitions)
  }
  return definitions
}

export function* referenceLink(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(REFERENCE)) {
    const [written = '', bang, text = '', name] = groups
    const [url, title] = definitionsOf(prose.source).get((name || text).toLowerCase()) ?? []
    // Without a definition, [1][2] are citations and [x][y] are indexes.
    if (!url && !(written.includes('][') && /\p{L}{3}/u.test(text))) continue
    const spelled = bang ? macro('image', url ?? 'URL', text) : link(url ?? 'URL', text, title)
    const message = 'This is a Markdown reference link, which Mau shows as typed.'
    yield url ? replacing(start, end, spelled, message) : { start, end, message, hint: `In Mau, write ${spelled}` }
  }
}

export function linkDefinition(line: Line): Finding | undefined {
  const [, , url = ''] = (line.isProse && DEFINITION.exec(line.text)) || []
  if (!LOOKS_LIKE_URL.test(url)) return undefined
  return {
    start: line.start(),
    end: line.end(line.lastOfRun((text) => DEFINITION.test(text))),
    message: 'This defines a Markdown reference link. Mau shows the line as typed.',
    hint: `Write ${link(url, 'TEXT')} where the link stands, or keep the URL in a variable.`,
    inside: 'nothing',
  }
}

export function* autolink(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(AUTOLINK)) {
    const target = groups[1] as string
    const isUrl = target.includes(':')
    // "Ada Lovelace <ada@example.com>" is how an author is named.
    if (!isUrl && /\p{Lu}\p{L}+ \p{Lu}\p{L}+ $/u.test(prose.source.text.slice(Math.max(0, start - 60), start))) continue
    const message = 'This is a Markdown autolink, which Mau does not link.'
    const effect = { yields: target }
    yield {
      ...replacing(start, end, macro(isUrl ? 'link' : 'mailto', target), message, isUrl),
      effect,
      inside: 'nothing',
    }
  }
}
