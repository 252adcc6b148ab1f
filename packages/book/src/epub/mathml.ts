import { validStyle } from './attributes.ts'
import { type Content, type Element, element, hasClass, isBlank, isElement, NAMESPACES, textOf } from './xml.ts'

const TOKENS = new Set(['mi', 'mn', 'mo', 'ms', 'mtext'])
/** How many children each takes. */
const ARITY = new Map(
  Object.entries({
    mfrac: 2,
    mroot: 2,
    msub: 2,
    msup: 2,
    munder: 2,
    mover: 2,
    msubsup: 3,
    munderover: 3,
    mspace: 0,
    none: 0,
    mprescripts: 0,
  }),
)
const ROWS = new Set(
  'math menclose merror mfenced mmultiscripts mpadded mphantom mrow msqrt mstyle mtable mtd mtr'.split(' '),
)

const FLAG = /^(?:true|false)$/
const LENGTH = /^(?:-?\d*\.?\d+(?:e[mx]|in|cm|mm|p[xtc]|%)?|(?:negative)?(?:(?:very){0,2}thi(?:n|ck)|medium)mathspace)$/
const OFFSET = /^[+-]?\d*\.?\d+(?:e[mx]|in|cm|mm|p[xtc]|%|width|height|depth)?$/
const COLOUR =
  /^(?:#[\da-f]{3}|#[\da-f]{6}|aqua|black|blue|fuchsia|gray|green|lime|maroon|navy|olive|purple|red|silver|teal|white|yellow)$/i
const ALIGN = /^(?:(?:left|center|right) ?)+$/
const STYLE = { displaystyle: FLAG, scriptlevel: /^[+-]?\d+$/ }
const TOKEN = {
  mathvariant:
    /^(?:normal|bold|italic|double-struck|script|fraktur|sans-serif|monospace|bold-(?:italic|script|fraktur))$/,
  mathsize: LENGTH,
}
const all = (list: string, rule: RegExp) => Object.fromEntries(list.split(' ').map((name) => [name, rule]))

const OWN = new Map<string, Record<string, RegExp>>(
  Object.entries<Record<string, RegExp>>({
    math: { display: /^(?:block|inline)$/, alttext: /./ },
    menclose: { notation: /./ },
    mfenced: all('open close separators', /(?:)/),
    mfrac: { linethickness: LENGTH },
    mo: {
      ...TOKEN,
      ...all('fence separator stretchy symmetric largeop movablelimits accent', FLAG),
      ...all('lspace rspace minsize maxsize', LENGTH),
      form: /^(?:pre|in|post)fix$/,
    },
    mover: { accent: FLAG },
    mpadded: all('width height depth lspace voffset', OFFSET),
    mspace: { ...all('width height depth', LENGTH), linebreak: /^newline$/ },
    mstyle: { ...STYLE, ...TOKEN },
    mtable: { displaystyle: FLAG, columnalign: ALIGN },
    mtd: { columnalign: /^(?:left|center|right)$/, ...all('rowspan columnspan', /^[1-9]\d*$/) },
    munder: { accentunder: FLAG },
    munderover: all('accent accentunder', FLAG),
  }),
)

/** Browsers read MathML Core, and EPUB asks for MathML 3. */
export function validMath(root: Element, validHtml: (html: Content[]) => Content[]): Element {
  const convert = (content: Content, parent: string): Element[] => {
    if (!isElement(content)) return isBlank(content) ? [] : [element('mtext', {}, content)]
    if (content.name.startsWith('annotation')) return []
    const { displaystyle, scriptlevel } = content.attributes
    let { name } = content
    if (TOKENS.has(name)) {
      const children = name === 'mtext' ? validHtml(content.children) : [textOf(content)]
      return [element(name, attributesOf(name, content), children.map(inNamespace))]
    }
    const children = content.children.flatMap((child) => convert(child, name)).map((child) => inCell(child, name))
    const isMisplaced =
      (name === 'mtr' && parent !== 'mtable') ||
      (name === 'mtd' && parent !== 'mtr') ||
      (name === 'math' && content !== root)
    if (isMisplaced || (!ROWS.has(name) && ARITY.get(name) !== children.length)) name = 'mrow'
    if (name === 'mrow' && (displaystyle ?? scriptlevel) !== undefined) name = 'mstyle'
    return [element(name, attributesOf(name, content), children)]
  }
  const [math = root] = convert(root, '')
  return { ...math, attributes: { xmlns: NAMESPACES.math, ...math.attributes } }
}

function inCell(child: Element, parent: string): Element {
  if (parent === 'mtable' && child.name !== 'mtr') return element('mtr', {}, inCell(child, 'mtr'))
  return parent === 'mtr' && child.name !== 'mtd' ? element('mtd', {}, child) : child
}

function inNamespace(content: Content): Content {
  return isElement(content) ? { ...content, attributes: { xmlns: NAMESPACES.html, ...content.attributes } } : content
}

function attributesOf(name: string, node: Element): Element['attributes'] {
  const rules: Record<string, RegExp> = {
    id: /\S/,
    class: /\S/,
    mathcolor: COLOUR,
    mathbackground: COLOUR,
    ...(OWN.get(name) ?? (TOKENS.has(name) ? TOKEN : {})),
  }
  const kept = Object.entries(node.attributes).filter(
    ([key, value]) => Object.hasOwn(rules, key) && rules[key]?.test(value ?? ''),
  )
  // The formulas' own classes align cells only with our stylesheet for browsers.
  const columnalign = name === 'mtd' ? ['left', 'right'].find((side) => hasClass(node, `tml-${side}`)) : undefined
  return { columnalign, ...Object.fromEntries(kept), style: validStyle(node.attributes.style) }
}
