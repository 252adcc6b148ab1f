import { type NodeOf, plainText, type RenderContext } from '@mau-js/core'
import { roleOf } from '../marks.ts'
import { inlineCode } from './code.ts'
import { formula } from './formulas.ts'
import type { Printer } from './printer.ts'
import { call, content, optional, stacked, string } from './syntax.ts'

const STYLES = { star: 'strong', underscore: 'emph', caret: 'super', tilde: 'sub' }
const MACROS = new Map(Object.entries({ kbd: 'kbd', del: 'strike', mark: 'marked' }))
const TONES = new Map(
  Object.entries({ green: 'tip success', amber: 'warning caution important', red: 'danger error' }).flatMap(
    ([tone, kinds]) => kinds.split(' ').map((kind) => [kind, tone]),
  ),
)
/** A line does not break within "Figure 1.2". */
const NUMBERED = /^\S{1,15} [\dA-Z][\d.]*$/
/** Typst refuses a longer one. */
const LONGEST_URL = 8000

/** The colour of a kind of note or badge. */
export function toneOf(kind = ''): string {
  return `colors.${TONES.get(kind) ?? 'accent'}`
}

export function style(node: NodeOf<'style'>, out: RenderContext): string {
  return call(STYLES[node.style], {}, content(out.content(node)))
}

/** Nothing for a macro that is unknown, which the core warns of. */
export function macro(node: NodeOf<'macro'>, out: RenderContext, printer: Printer): string | undefined {
  const { name, attributes, values, transformed, variant } = node
  const tex = name === 'math' && !values ? attributes.args[0] : undefined
  if (tex !== undefined) return formula(tex, node, printer)
  if (!node.content) return undefined
  if (transformed) return out.content(node)
  if (name === 'code') return inlineCode(node, out, printer)
  if (name === 'br') return `#linebreak()${out.content(node)}`
  if (name === 'badge') return call('badge', { tone: toneOf(variant) }, content(out.content(node)))
  const look = MACROS.get(name)
  return look ? call(look, {}, content(out.content(node))) : out.content(node)
}

export function link(node: NodeOf<'macro-link' | 'macro-header'>, out: RenderContext, printer: Printer): string {
  const { manuscript, chapter } = printer
  const render = () => printer.within('inLink', () => out.content(node))
  const isCopy = node.type === 'macro-header' && node.content === node.header?.content
  const body = isCopy ? printer.within('inCopy', render) : render()
  const to = printer.inLink ? undefined : manuscript.book.follow(node, chapter)
  if (!to) return body
  if ('chapter' in to) {
    const whole = NUMBERED.test(plainText(node.content)) ? call('box', {}, content(body)) : body
    return call('inner-link', {}, manuscript.target(to.chapter, to.id), content(whole))
  }
  if (to.url && Buffer.byteLength(to.url) <= LONGEST_URL) return call('outer-link', {}, string(to.url), content(body))
  printer.warn(node, 'unprintable-link', 'A PDF cannot hold this URL, so only the text of the link is printed.')
  return body
}

export function span(node: NodeOf<'macro-class'>, out: RenderContext, printer: Printer): string {
  const role = roleOf(node)
  const anchor = printer.anchor(node.attributes.kwargs.id)
  if (role === 'index-places') return call('page-numbers', {}, ...placesOf(node, printer))
  const body = out.content(node)
  return anchor + (role === 'caption-number' ? call('caption-number', {}, content(body)) : body)
}

function placesOf(node: NodeOf<'macro-class'>, { manuscript, chapter }: Printer): string[] {
  return node.content.flatMap((place) => {
    const to = place.type === 'macro-link' ? manuscript.book.follow(place, chapter) : undefined
    return to && 'chapter' in to ? [manuscript.target(to.chapter, to.id)] : []
  })
}

/** The first mention brings the text to the foot of its page. Footnotes are numbered by chapter. */
export function footnoteLink({ footnote }: NodeOf<'macro-footnote'>, out: RenderContext, printer: Printer): string {
  if (!footnote || printer.inCopy) return ''
  const known = printer.footnotes.get(footnote)
  const mark = call('note-mark', {}, string(String(known ?? printer.footnotes.size + 1)))
  if (known) return mark
  const { hoisted } = printer
  printer.hoisted = undefined
  const note = printedFootnote('foot-note', footnote, out, printer)
  printer.hoisted = hoisted
  if (!hoisted) return note
  hoisted.notes += call('unmarked', {}, content(note))
  return mark
}

/** One that nothing mentions has no page to stand at the foot of, and is printed where it is listed. */
export function footnotes(node: NodeOf<'footnotes'>, out: RenderContext, printer: Printer): string {
  const title = out.label(node, 'title')
  for (const { footnote } of node.footnotes) printer.listedFootnotes.add(footnote)
  const unmentioned = node.footnotes.filter(({ footnote }) => !footnote.mentioned)
  const list = stacked(unmentioned.map(({ footnote }) => printedFootnote('end-note', footnote, out, printer)))
  const titled = list && call('titled', { title: optional(content, title) }, content(list))
  return printer.anchor(node.attributes.kwargs.id) + titled
}

/** Those that only mention each other. */
export function unreachedFootnotes(out: RenderContext, printer: Printer): string[] {
  const print = (footnote: NodeOf<'footnote'>) =>
    printer.footnotes.has(footnote) ? '' : printedFootnote('end-note', footnote, out, printer)
  return [...printer.listedFootnotes].map(print)
}

function printedFootnote(look: string, footnote: NodeOf<'footnote'>, out: RenderContext, printer: Printer): string {
  const { body } = footnote
  const number = printer.footnotes.size + 1
  printer.footnotes.set(footnote, number)
  const title = body.type === 'block' ? out.label(body, 'title') : undefined
  const anchor = body.type === 'block' ? printer.anchor(body.attributes.kwargs.id) : ''
  const start = anchor + (title ? `${call('strong', {}, content(title))} ` : '')
  return call(look, {}, string(String(number)), content(start + out.content(footnote)))
}
