import { decodeXML } from 'entities/decode'
import { attribute } from '../../targets/html/attributes.ts'
import { escapeHtml } from '../../targets/html/escape.ts'
import { size } from '../../targets/html/inline.ts'
import type { Figure } from '../diagram/svg.ts'
import { CROSSED, HEADLESS, show, UNDRAWN } from './labels.ts'

// The library's SVG imports web fonts, and has styles, classes and ids that would meet the page's. So it is written
// anew from these names alone.
const ELEMENTS = new Set('g defs marker text tspan path polygon polyline line rect circle ellipse'.split(' '))
const ATTRIBUTES = new Set(
  `transform d points x y dy x1 y1 x2 y2 cx cy r rx ry width height refX refY markerWidth markerHeight orient
  stroke-width stroke-dasharray stroke-linecap stroke-linejoin text-anchor text-decoration font-size font-weight
  font-style`.split(/\s+/),
)
const TOKEN = /<style>[^<]*<\/style>|<title>[^<]*<\/title>|<(\/?)(\w+)([^<>]*)>|([^<]+)/g
const ATTRIBUTE = /\s([\w-]+)="([^"]*)"/g
const COLOUR = /^(?:#?\w+|(?:rgb|hsl)a?\([\d\s.,%/]+\))$/
const OWN_COLOUR = / (?:fill|stroke)="(?!none"|var\()/

const CROSS =
  '<marker id="cross" markerWidth="10" markerHeight="10" refX="10" refY="5" orient="auto"><path d="M1 1l8 8M9 1l-8 8" fill="none" stroke="var(--_arrow)" stroke-width="1.5" /></marker>'
/** It is placed by its wrong end, and so lies inside its class. */
const DIAMOND = /(<marker id="cls-(?:composition|aggregation)"[^>]*) refX="0"/g
const TITLE_HEIGHT = 28
const EMS_A_CHARACTER = 0.58

const BACKGROUND = /^var\(--(?:bg|_group-fill)\)$/
/** What a label hides its line with. Without our stylesheet, it is dark under light text and white under dark. */
const PAGE = 'var(--mau-page, oklch(from currentColor clamp(0.2, (0.6 - l) * 1000, 1) 0 0))'

/** How much of the text's colour each of the library's colours has. The rest is the page's. */
const INK = new Map(
  Object.entries({
    bg: 0,
    '_node-fill': 5,
    '_group-hdr': 8,
    '_key-badge': 12,
    '_inner-stroke': 25,
    '_node-stroke': 50,
    _line: 65,
    '_text-faint': 75,
    '_text-muted': 85,
    '_text-sec': 85,
  }),
)

/** A drawing takes the page's colours, light or dark. One with colours of its own is on white, as its author saw it. */
export function svgForPage(drawn: string, idPrefix: string, { name, width, height }: Figure, title?: string): string {
  const onPaper = OWN_COLOUR.test(drawn)
  const [text, page] = onPaper ? ['#1f2430', '#fff'] : ['currentColor', 'transparent']
  const paint = (value: string) => {
    if (COLOUR.test(value)) return value
    const ink = INK.get(value.slice('var(--'.length, -1))
    return ink === undefined ? text : `color-mix(in srgb, ${text} ${ink}%, ${page})`
  }
  const kept = ([, name = '', value = '']: string[]) => {
    if (name === 'fill' && BACKGROUND.test(value)) return ''
    if (name === 'fill' || name === 'stroke') return attribute(name, paint(value))
    if (name === 'class') return value === 'mono' ? ' font-family="ui-monospace, Menlo, Consolas, monospace"' : ''
    if (name === 'id') return attribute(name, idPrefix + value)
    if (name === 'marker-start' || name === 'marker-end')
      return attribute(name, `url(#${idPrefix}${value.slice('url(#'.length)}`)
    return ATTRIBUTES.has(name) ? attribute(name, value.replace(/(\.\d\d)\d+/g, '$1')) : ''
  }

  let body = ''
  let inText = false
  for (const [, closing, element = '', rest = '', characters] of withOwnLines(drawn).matchAll(TOKEN)) {
    if (characters && inText) body += escapeHtml(show(decodeXML(characters)))
    if (!ELEMENTS.has(element)) continue
    if (element === 'text') inText = !closing
    if (!closing) body += `<${element}${[...rest.matchAll(ATTRIBUTE)].map(kept).join('')}>`
    if (closing || rest.endsWith('/')) body += `</${element}>`
  }

  // Such a label held only a mark.
  body = body.replace(/<text [^>]*><\/text>/g, '')

  const [, own = 0, down = 0] =
    /viewBox="0 0 (\S+) (\S+)"/.exec(drawn)?.map((length) => Math.ceil(Number(length))) ?? []
  const top = title ? -TITLE_HEIGHT : 0
  if (title)
    body += `<text x="${own / 2}" y="-8" text-anchor="middle" font-size="15" font-weight="500" fill="${text}">${escapeHtml(title)}</text>`
  const [left, right] = reachOfTexts(body, own)
  const [across, high] = [String(right - left), String(down - top)]
  const extent = ` viewBox="${left} ${top} ${across} ${high}"${width || height ? size(width, height) : size(across, high)}`
  const start = `<svg role="img"${attribute('aria-label', name)}${extent} fill="${onPaper ? page : PAGE}" direction="ltr" font-family="Inter, Helvetica, Arial, sans-serif"`
  return `${start}${onPaper ? ` class="paper"><rect x="${left}" y="${top}" width="100%" height="100%"></rect>` : '>'}${body}</svg>`
}

/** Follows the marks that the statements have left in the labels of lines. */
function withOwnLines(drawn: string): string {
  return drawn
    .replace(/<g class="(?:message|edge-label)".*?<\/g>|<polyline class="class-relationship"[^>]*>/gs, (line) => {
      if (line.includes(UNDRAWN)) return ''
      if (line.includes(HEADLESS)) return line.replace(/ marker-end="[^"]*"/, '')
      return line.includes(CROSSED) ? line.replace('url(#seq-arrow)', 'url(#cross)') : line
    })
    .replace(DIAMOND, '$1 refX="12"')
    .replace('</defs>', drawn.includes(CROSSED) ? `${CROSS}</defs>` : '</defs>')
}

/** The library leaves no room for a centred text that is wider than what it labels. */
function reachOfTexts(body: string, width: number): [left: number, right: number] {
  let [left, right] = [0, width]
  for (const [, x, attributes = '', content = ''] of body.matchAll(/<text x="([-\d.]+)"([^>]*)>(.*?)<\/text>/g)) {
    const lines = content.split(/<tspan x[^>]*>/).map((line) => decodeXML(line.replace(/<[^>]*>/g, '')))
    const ems = Math.max(...lines.map((line) => line.replace(/[\u2e80-\uffff]/g, '..').length * EMS_A_CHARACTER))
    const extent = ems * Number(/font-size="([\d.]+)/.exec(attributes)?.[1] ?? 0)
    if (attributes.includes('text-anchor="end"')) continue
    const start = Number(x) - (attributes.includes('text-anchor="middle"') ? extent / 2 : 0)
    left = Math.min(left, Math.floor(start))
    right = Math.max(right, Math.ceil(start + extent))
  }
  return [left, right]
}
