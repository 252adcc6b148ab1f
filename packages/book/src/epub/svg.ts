import { validStyle } from './attributes.ts'
import { type Content, type Element, element, elementsIn, isBlank, isElement, NAMESPACES, textOf } from './xml.ts'

const BOX = 'x y width height'
const VIEW = 'viewBox preserveAspectRatio'
const GRADIENT = 'gradientUnits gradientTransform spreadMethod xlink:href'
const EFFECT = `${BOX} result`
const TRANSFER = 'type tableValues slope intercept amplitude exponent offset'

/** The still part of SVG 1.1, with each element's own attributes. */
const ELEMENTS = new Map(
  Object.entries({
    a: 'transform xlink:href xlink:title',
    circle: 'transform cx cy r',
    clipPath: 'transform clipPathUnits',
    defs: 'transform',
    ellipse: 'transform cx cy rx ry',
    feBlend: `${EFFECT} in in2 mode`,
    feColorMatrix: `${EFFECT} in type values`,
    feComponentTransfer: `${EFFECT} in`,
    feComposite: `${EFFECT} in in2 operator k1 k2 k3 k4`,
    feFlood: EFFECT,
    feFuncA: TRANSFER,
    feFuncB: TRANSFER,
    feFuncG: TRANSFER,
    feFuncR: TRANSFER,
    feGaussianBlur: `${EFFECT} in stdDeviation`,
    feMerge: EFFECT,
    feMergeNode: 'in',
    feMorphology: `${EFFECT} in operator radius`,
    feOffset: `${EFFECT} in dx dy`,
    filter: `${BOX} filterUnits primitiveUnits`,
    foreignObject: `transform ${BOX}`,
    g: 'transform systemLanguage',
    image: `transform ${BOX} preserveAspectRatio xlink:href`,
    line: 'transform x1 y1 x2 y2',
    linearGradient: `${GRADIENT} x1 y1 x2 y2`,
    marker: `${VIEW} refX refY markerUnits markerWidth markerHeight orient`,
    mask: `${BOX} maskUnits maskContentUnits`,
    path: 'transform d pathLength',
    pattern: `${BOX} ${VIEW} patternUnits patternContentUnits patternTransform xlink:href`,
    polygon: 'transform points',
    polyline: 'transform points',
    radialGradient: `${GRADIENT} cx cy r fx fy`,
    rect: `transform ${BOX} rx ry`,
    stop: 'offset',
    svg: `${BOX} ${VIEW} aria-label`,
    switch: 'transform',
    symbol: VIEW,
    text: 'transform systemLanguage x y dx dy rotate textLength lengthAdjust xml:space',
    textPath: 'startOffset xlink:href',
    tspan: 'x y dx dy rotate textLength lengthAdjust xml:space',
    use: `transform ${BOX} xlink:href`,
  }).map(([name, attributes]) => [name, new Set(`id class ${attributes}`.split(' '))]),
)

/** What SVG 1.1 requires, and later versions do not. */
const DEFAULTS = new Map<string, Element['attributes']>(
  Object.entries({
    circle: { r: '0' },
    ellipse: { rx: '0', ry: '0' },
    foreignObject: { width: '0', height: '0' },
    image: { width: '100%', height: '100%' },
    path: { d: '' },
    polygon: { points: '' },
    polyline: { points: '' },
    rect: { width: '0', height: '0' },
    stop: { offset: '0' },
  }),
)

const CHILDREN: [parents: RegExp, children: RegExp][] = [
  [/^(?:a|defs|g|marker|mask|pattern|svg|symbol)$/, /^(?!fe[A-Z]|stop$)/],
  [/^switch$/, /^(?:a|circle|ellipse|foreignObject|g|image|line|path|poly\w+|rect|svg|switch|text|use)$/],
  [/^clipPath$/, /^(?:circle|ellipse|line|path|poly\w+|rect|text|use)$/],
  [/Gradient$/, /^stop$/],
  [/^filter$/, /^fe(?!Func|MergeNode)/],
  [/^feComponentTransfer$/, /^feFunc/],
  [/^feMerge$/, /^feMergeNode$/],
  [/^text$/, /^(?:tspan|textPath)$/],
  [/^(?:tspan|textPath)$/, /^tspan$/],
]

const PROPERTY =
  /^(?:(?:fill|stroke|font|text|stop|flood|marker|clip|color)(?:-[a-z-]+)?|[a-z]+-(?:baseline|rendering|spacing)|baseline-shift|display|filter|mask|mix-blend-mode|opacity|overflow|paint-order|transform-origin|vector-effect|visibility|writing-mode)$/
/** These stay attributes, which a class overrides. The rest are valid only on some elements, and so become styles. */
const PAINT = /^(?:fill|stroke|stroke-width|opacity)$/
const PAINTED = new Set('circle ellipse g line path polygon polyline rect svg text tspan use'.split(' '))
const IN_TEXT = new Set(['tspan', 'textPath'])

/** A drawing as EPUB allows it: SVG 1.1, with no script and nothing that is loaded from elsewhere. */
export function validSvg(root: Element, validHtml: (html: Content[]) => Content[]): Element {
  const convert = (node: Content, inText: boolean): Content[] => {
    if (!isElement(node)) return inText || isBlank(node) ? [node] : []
    const { name } = node
    if (name === 'title' || name === 'desc') return [element(name, {}, textOf(node))]
    if (name === 'style') return [element(name, { type: 'text/css' }, textOf(node).replace(/@import[^;]*;?/g, ''))]
    if (inText && !IN_TEXT.has(name)) return node.children.flatMap((child) => convert(child, true))
    if (!ELEMENTS.has(name) || (IN_TEXT.has(name) && !inText)) return []
    // A drawing program's own data, beside which it puts what others are to show.
    if (name === 'foreignObject' && (node.attributes.requiredExtensions ?? NAMESPACES.html) !== NAMESPACES.html)
      return []
    // With a step missing, a filter could hide what it is used on.
    if (name === 'filter' && elementsIn(node.children).some((step) => !ELEMENTS.has(step.name))) return []
    const children =
      name === 'foreignObject'
        ? [element('div', { xmlns: NAMESPACES.html }, validHtml(node.children))]
        : node.children
            .flatMap((child) => convert(child, inText || name === 'text'))
            .filter((child) => !isElement(child) || mayHold(name, child.name))
    const attributes = attributesOf(node)
    if (name === 'a') attributes['xlink:title'] ??= textOf(node).trim() || attributes['xlink:href']
    if (attributes['xlink:href'] === undefined && /^(?:a|image|use|textPath)$/.test(name))
      return name === 'a' ? [element('g', {}, children)] : inText ? children : []
    return [{ name, attributes, children, at: node.at }]
  }
  const [svg] = convert(root, false) as [Element]
  const role = root.attributes.role === 'img' ? 'img' : undefined
  return { ...svg, attributes: { xmlns: NAMESPACES.svg, 'xmlns:xlink': NAMESPACES.xlink, role, ...svg.attributes } }
}

/** A browser does not draw what stands in the wrong parent either. */
function mayHold(parent: string, child: string): boolean {
  if (child === 'title' || child === 'desc') return true
  const [, allowed] = CHILDREN.find(([parents]) => parents.test(parent)) ?? []
  return allowed?.test(child) === true
}

/** The names of the elements that a browser would act on, and that `validSvg` leaves out. */
export function lostFrom({ children }: Element): string[] {
  const lost = children.filter(isElement).flatMap((node) => {
    if (/:|^(?:title|desc|style|metadata|foreignObject)$/.test(node.name)) return []
    return ELEMENTS.has(node.name) ? lostFrom(node) : `<${node.name}>`
  })
  return [...new Set(lost)]
}

function attributesOf({ name, attributes: { href, style, ...given } }: Element): Element['attributes'] {
  const attributes = { ...DEFAULTS.get(name) }
  const styles: string[] = []
  for (const [key, value] of Object.entries({ 'xlink:href': href, ...given })) {
    if (value === undefined) continue
    if (ELEMENTS.get(name)?.has(key)) attributes[key] = value
    else if (PAINT.test(key) && PAINTED.has(name)) attributes[key] = plainColour(value)
    else if (PROPERTY.test(key))
      styles.push(`${key}: ${plainColour(value)}${/(?:size|spacing)$/.test(key) && /\d$/.test(value) ? 'px' : ''}`)
  }
  return { ...attributes, style: validStyle([...styles, style].join(';')) }
}

/** Our diagrams follow a page's colours with functions that few readers know. */
function plainColour(value: string): string {
  if (value.startsWith('var(--mau-page')) return 'white'
  return value.replace(
    /^color-mix\(in srgb, currentColor (\d+)%, transparent\)$/,
    (_, share) => `rgba(0, 0, 0, ${share / 100})`,
  )
}
