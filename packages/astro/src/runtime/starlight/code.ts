import { Code } from '@astrojs/starlight/components'
import type { NodeProps } from '@mau-js/compiler/internal/host'
import type { AstroGlobal, SSRResult } from 'astro'
import {
  createComponent,
  render,
  renderComponent,
  renderSlotToString,
  unescapeHTML,
} from 'astro/runtime/server/index.js'
import { escaped, writeAttributes } from '../attributes.ts'
import { cachedBlock } from './cached-blocks.ts'

export interface CodeOptions {
  /** The props of Expressive Code that the block's arguments give. */
  options: { lang: string; title?: string | undefined; frame?: string | undefined; wrap?: boolean | undefined }
  /** Marked words: each a regular expression. */
  words: Record<MarkerType, [source: string, flags: string][]>
  collapsed: { first: number; last: number; label: string }[]
}

type Props = NodeProps<'source'> & CodeOptions
type MarkerType = 'mark' | 'ins' | 'del'

const LINE = /<div class="ec-line([^"]*)"([^>]*)>(.*?<div class="code">.*?)<\/div><\/div>/gs
/** Any other style is a plain mark, with its class for a stylesheet. */
const TYPE_OF_STYLE: Record<string, MarkerType | 'none'> = { add: 'ins', remove: 'del', focus: 'none' }

/** A source block through Expressive Code. What that does only with plugins, or not at all, is added to its HTML. */
const Source = createComponent(async (result: SSRResult, props: Props) => {
  const { code, kwargs, classes, subtype } = props
  // It drops blank lines at the start before it counts, and refuses a block that has nothing else.
  const skipped = code.trim() ? code.split('\n').findIndex((line) => line.trim()) : 0
  // By itself it takes the language from the URL's first segment, which may be the base.
  const astro: AstroGlobal = Reflect.apply(result.createAstro, result, [{}, {}, null])
  const given = { ...optionsOf(props, skipped), locale: astro.currentLocale, code: code.trim() ? code : '\u200b' }
  const html = await cachedBlock(astro, given, async () =>
    String(await renderSlotToString(result, () => render`${renderComponent(result, 'Code', Code, given)}`)),
  )
  const whole = (needsLines(props) ? decorated(html, props, skipped) : html).replace(
    /<\/figure>(?!.*<\/figure>)/s,
    () => `</figure>${markerTexts(props)}`,
  )
  const own = writeAttributes({ id: kwargs.id, class: [subtype, ...classes].join(' ').trim() || undefined })
  return render`${unescapeHTML(own ? `<div${own}>${whole}</div>` : whole)}`
})

export default Object.assign(Source, { isOfTheme: true })

function needsLines({ markers, highlights, first_line_number, collapsed }: Props): boolean {
  const hasOwnStyle = highlights.some(({ style }) => !['default', 'add', 'remove'].includes(style))
  return hasOwnStyle || markers.length > 0 || collapsed.length > 0 || first_line_number !== null
}

function optionsOf(props: Props, skipped: number): object {
  const { options, words, highlights, first_line_number: first } = props
  const marked = (type: MarkerType) => [
    ...highlights.filter(({ style }) => (TYPE_OF_STYLE[style] ?? 'mark') === type).map(({ line }) => line - skipped),
    ...words[type].map((word) => new RegExp(...word)),
  ]
  return {
    // One that is undefined would go over the site's `defaultProps`.
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    // Without a title, a comment that names a file would become one, and the lines would move.
    title: options.title ?? (needsLines(props) ? '' : undefined),
    mark: marked('mark'),
    ins: marked('ins'),
    del: marked('del'),
    // For a site that has the plugin for line numbers.
    ...(first !== null && { showLineNumbers: true, startLineNumber: first + skipped }),
  }
}

function decorated(html: string, props: Props, skipped: number): string {
  const { code, markers, highlights, collapsed, first_line_number: first } = props
  const digits = String((first ?? 1) + code.split('\n').length - 1).length
  const hasFocus = highlights.some(({ style }) => style === 'focus')
  const last = skipped + (html.match(LINE)?.length ?? 0)
  let line = skipped
  return html.replace(LINE, (_, classes: string, attributes: string, inside: string) => {
    line++
    const style = highlights.find((one) => one.line === line)?.style
    const marker = markers.find((one) => one.line === line)
    const own = (style ? ` hll-${escaped(style)}` : '') + (hasFocus && style !== 'focus' ? ' mau-dimmed' : '')
    const number = first === null || inside.includes('class="ln"') ? '' : gutter(first + line - 1, digits)
    const text = marker ? inside.replace(/\n$/, '') + callout(marker.value) : inside
    const whole = `<div class="ec-line${classes}${own}"${attributes}>${number}${text}</div></div>`

    const range = collapsed.find((one) => one.first <= line && line <= one.last)
    if (!range) return whole
    const [from, to] = [Math.max(range.first, skipped + 1), Math.min(range.last, last)]
    const open = `<details class="mau-collapsed"><summary data-pagefind-ignore>${escaped(range.label)}</summary>`
    return (line === from ? open : '') + whole + (line === to ? '</details>' : '')
  })
}

function gutter(number: number, digits: number): string {
  return `<div class="gutter" data-pagefind-ignore><div class="mau-number" aria-hidden="true">${String(number).padStart(Math.max(digits, 2))}</div></div>`
}

function callout(value: string): string {
  return `<span class="mau-callout">${escaped(value)}</span>`
}

function markerTexts({ markers }: Props): string {
  const texts = new Map(markers.flatMap(({ value, html }) => (html === null ? [] : [[value, html] as const])))
  const rows = Array.from(texts, ([value, html]) => `<dt>${callout(value)}</dt><dd>${html}</dd>`)
  return rows.length > 0 ? `<dl class="mau-callouts">${rows.join('')}</dl>` : ''
}
