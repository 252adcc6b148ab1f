import type { EngineContext } from '../../options/engine.ts'
import { attribute } from '../../targets/html/attributes.ts'
import { escapeHtml } from '../../targets/html/escape.ts'
import { size } from '../../targets/html/inline.ts'
import { digest } from '../../tree/digest.ts'

// Graphviz copies some of an author's values into its SVG unescaped: a font's name can close its quote and add an
// event handler. So its SVG is never passed on. It is read, and written anew from these names alone.
const ELEMENTS = new Set(
  'g a text tspan path polygon polyline ellipse defs linearGradient radialGradient stop'.split(' '),
)
const ATTRIBUTES = new Set(
  `class transform d points x y dx dy cx cy rx ry r fx fy x1 y1 x2 y2 offset gradientUnits fill fill-opacity stroke
  stroke-width stroke-opacity stroke-dasharray text-anchor text-decoration baseline-shift font-family font-size
  font-weight font-style font-stretch xml:space`.split(/\s+/),
)
const TOKEN = /<!--[^>]*>|<title>[^<]*<\/title>|<(\/?)([\w:]+)([^<>]*)>|([^<]+)/g
const ATTRIBUTE = /\s([\w:-]+)="([^"]*)"/g
const GRADIENT_STOP = /^stop-color:[#\w]+;stop-opacity:[\d.]+;$/
const PAINT = /^(?:[#\w]+|url\(#[\w-]+\))$/
const HARMLESS_URL = /^(?:(?:https?|mailto|tel):|[^:]*(?:[/?#]|$))/i
const PAPER = /<polygon fill="white" stroke="none"[^>]*>/
const COLOUR = / (?:fill|stroke)="(?!(?:black|none|transparent)")/
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' }

export interface Figure {
  /** What a screen reader says. */
  name: string
  width: string | undefined
  height: string | undefined
}

/**
 * A black drawing takes the colour of the page's text, light or dark. One with colours of its own keeps Graphviz's
 * white paper, because that is what its author chose them against.
 */
export function svgForPage(drawn: string, figure: Figure, warn: EngineContext['warn']): string {
  const isBlack = !COLOUR.test(drawn.replace(PAPER, ''))
  const idPrefix = `diagram-${digest(drawn, 8)}-`
  const open: string[] = []
  let root: Map<string, string> | undefined
  let body = ''
  for (const [, closing, name = '', rest = '', text] of (isBlack ? drawn.replace(PAPER, '') : drawn).matchAll(TOKEN)) {
    if (name === 'svg') root ??= attributesIn(rest)
    if (text !== undefined && open.includes('text')) body += escapeHtml(unescapeXml(text))
    if (!ELEMENTS.has(name)) continue
    if (closing) {
      if (open.at(-1) === name) body += `</${open.pop()}>`
      continue
    }
    body += `<${name}${keptAttributes(name, attributesIn(rest), idPrefix, warn)}>`
    if (rest.endsWith('/')) body += `</${name}>`
    else open.push(name)
  }
  while (open.length > 0) body += `</${open.pop()}>`

  const { name, width, height } = figure
  const pixels = (points: string | undefined) => String(Math.round((Number.parseFloat(points ?? '0') * 4) / 3))
  const extent = width || height ? size(width, height) : size(pixels(root?.get('width')), pixels(root?.get('height')))
  // What is inside an image is hidden from a screen reader, and links must not be.
  const role = attribute('role', body.includes('<a href=') ? 'group' : 'img') + attribute('aria-label', name)
  const ink = isBlack ? ' fill="currentColor"' : ' fill="black" class="paper"'
  const content = isBlack ? body.replace(/ (fill|stroke)="black"/g, ' $1="currentColor"') : body
  return `<svg${role}${attribute('viewBox', root?.get('viewBox'))}${extent}${ink}>${content}</svg>`
}

function keptAttributes(element: string, all: Map<string, string>, idPrefix: string, warn: EngineContext['warn']) {
  let kept = ''
  for (const [name, value] of all) {
    if (name === 'fill' || name === 'stroke') {
      if (PAINT.test(value)) kept += attribute(name, value.replace('url(#', `url(#${idPrefix}`))
    } else if (ATTRIBUTES.has(name) || (name === 'style' && GRADIENT_STOP.test(value))) {
      kept += attribute(name, value)
    } else if (name === 'id' && element.endsWith('Gradient')) {
      kept += attribute(name, idPrefix + value)
    } else if (name === 'xlink:href' && element === 'a') {
      if (HARMLESS_URL.test(value)) kept += attribute('href', value)
      else warn(`The URL "${value}" could run code, and is left out.`)
    }
  }
  return kept
}

function attributesIn(tag: string): Map<string, string> {
  return new Map([...tag.matchAll(ATTRIBUTE)].map(([, name = '', value = '']) => [name, unescapeXml(value)]))
}

function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot)|#(\d+|x[\da-f]+));/g, (entity, name, digits) => {
    const code = Number(`0${digits}`)
    return ENTITIES[name] ?? (code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity)
  })
}
