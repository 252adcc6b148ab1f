import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'
import type { Prose } from '../prose.ts'
import { link, macro } from '../spelling.ts'

const SHOWN = 'Mau shows HTML as typed.'
const TAG_LINE = /^\s*<([A-Za-z][\w.-]*)(?:\s[^<>]*)?(>.*)?$/
const BLOCK_ELEMENTS =
  /^(?:div|p|details|summary|table|figure|picture|video|audio|iframe|section|script|style|ul|ol|dl|pre|h[1-6r]|blockquote|center|svg|form|aside|nav)$/

export function htmlComment(line: Line): Finding | undefined {
  if (!line.isProse || !line.text.trimStart().startsWith('<!--')) return undefined
  const last = line.find((text) => text.includes('-->'), 0)
  if (last === undefined || !line.at(last).endsWith('-->')) return undefined
  const text = line.lines(0, last).join('\n').trim().slice(4, -3).trim()
  if (text.includes('-->')) return undefined
  const spelled = text.replace(/^/gm, '// ').replace(/ $/gm, '')
  const message = 'This is an HTML comment, which Mau shows to the reader.'
  const effect = { rereads: true, hides: text }
  return { ...replacing(line.start(), line.end(last), spelled, message, true), effect, inside: 'nothing' }
}

/** An element or a component that starts a line and ends one. */
export function htmlBlock(line: Line): Finding | undefined {
  const [, name, rest] = (line.isProse && TAG_LINE.exec(line.text)) || []
  const isComponent = /^[A-Z][a-z]/.test(name ?? '')
  if (!name || !(isComponent || BLOCK_ELEMENTS.test(name))) return undefined
  const closer = `</${name}>`
  const opened = line.find((text) => text.includes('>'), 0) ?? 0
  const isVoid = line.at(opened).endsWith('/>') || name === 'hr'
  const closed = isVoid ? opened : line.find((text) => text.includes(closer), 0)
  // Prose about an element, or a placeholder such as <Name>.
  if (closed === undefined && (isComponent ? !line.text.includes('=') : rest !== '>')) return undefined
  const last = closed ?? 0
  if (closed !== undefined && !line.at(last).endsWith('>')) return undefined

  const whole = { start: line.start(), end: line.end(last) }
  if (name === 'hr') return { ...replacing(whole.start, whole.end, '---', SHOWN, true), effect: { hides: name } }
  if (isComponent) {
    const hint = `Write << ${name.toLowerCase()}, or a block with [*${name.toLowerCase()}], and name its component in the option "components".`
    return {
      ...whole,
      message: `<${name}> is a component of MDX or Vue, which Mau shows as typed.`,
      hint,
      inside: 'nothing',
    }
  }
  const raw = { ...line.asBlock(0, last, ['[engine=raw]'], line.lines(0, last), SHOWN), inside: 'nothing' as const }
  if (name !== 'details' || line.dialect !== 5) return raw
  const [, summary = '', body = ''] =
    /^[^>]*>\s*(?:<summary>(.*?)<\/summary>)?(.*)<\/details>$/s.exec(line.lines(0, last).join('\n').trim()) ?? []
  const head = [...(summary.trim() ? [`. ${summary.trim()}`] : []), '[@details]']
  return body ? { ...line.asBlock(0, last, head, body.trim().split('\n'), SHOWN), inside: 'nothing' } : raw
}

// A lone <div> or <T> is prose about it. A pair, a tag with attributes and <br> are markup.
const TAG =
  /<!--.{0,500}?-->|<([A-Za-z][\w-]{0,30})((?:\s[^<>]{0,500})?)>(.{0,500}?)<\/\1>|<(br|[A-Za-z][\w-]{0,30}(?=\s[^<>]{0,500}(?:=["'{]|\/>)))([^<>]{0,500})>/dgs
const MARKERS = new Map(Object.entries({ b: '*', strong: '*', i: '_', em: '_', sup: '^', sub: '~', code: '`' }))
const MACROS = new Map(Object.entries({ kbd: 'kbd', mark: 'mark', del: 'del', s: 'del', strike: 'del' }))

export function* htmlTag(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(TAG)) {
    const [written = '', paired, pairedAttributes, content = '', single, singleAttributes] = groups
    if (written.startsWith('<!--')) {
      const hint = 'A comment is a line of its own that starts with //.'
      yield { start, end, message: 'This is an HTML comment, which Mau shows to the reader.', hint, inside: 'nothing' }
      continue
    }
    if (single === 'br' && !/^\s*\/?$/.test(singleAttributes ?? '')) continue
    const spelled = spell(paired || single || '', pairedAttributes || singleAttributes || '', content)
    // The writer may be showing what HTML looks like.
    yield { ...replacing(start, end, spelled ?? macro('raw', written), SHOWN), inside: 'nothing' }
  }
}

function spell(name: string, attributes: string, content: string): string | undefined {
  const attribute = (key: string) => new RegExp(`\\s${key}=(["'])(.*?)\\1`).exec(attributes)?.[2] ?? ''
  if (name === 'br') return '[br]()'
  if (name === 'a' && attribute('href')) return link(attribute('href'), content)
  if (name === 'img' && attribute('src')) return macro('image', attribute('src'), attribute('alt'))
  if (name === 'Badge') return macro('badge', attribute('text') || content, attribute('type') || attribute('variant'))
  const [marker, own] = [MARKERS.get(name), MACROS.get(name)]
  if (attributes.trim() !== '' || content === '') return undefined
  return marker ? marker + content + marker : own && macro(own, content)
}

const ENTITY = /&(?:#(\d{2,6})|#x([\da-f]{2,5})|([a-z]{2,6}));/dgi
const NAMED = new Map(
  'amp& lt< gt> quot" copy© reg® trade™ mdash— ndash– hellip… rarr→ larr← times× deg° euro€ laquo« raquo» middot·'
    .split(' ')
    .map((pair) => [pair.slice(0, -1), pair.slice(-1)]),
).set('nbsp', '\u00a0')

export function* entity(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(ENTITY)) {
    const [written, decimal, hex, name] = groups
    const character = name ? NAMED.get(name) : String.fromCodePoint(decimal ? +decimal : Number.parseInt(hex ?? '', 16))
    if (!character) continue
    const isPlain = !/[\s\p{C}*_^~`[\\{]/u.test(character)
    const spelled = isPlain ? character : `[unicode](${character.codePointAt(0)?.toString(16).toUpperCase()})`
    yield replacing(start, end, spelled, `${written} is an HTML entity, which Mau shows as typed.`)
  }
}
