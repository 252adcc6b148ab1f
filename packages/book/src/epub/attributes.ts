import type { Element } from './xml.ts'

const ANY = /(?:)/
const WHOLE = /^\d+$/
const POSITIVE = /^[1-9]\d{0,2}$/
export const LANGUAGE = /^[a-z]{2,8}(?:-[a-z\d]{1,8})*$/i

type Rules = Record<string, RegExp>

const GLOBAL: Rules = {
  id: /\S/,
  class: ANY,
  title: ANY,
  lang: LANGUAGE,
  dir: /^(?:ltr|rtl|auto)$/,
  'aria-label': ANY,
  'aria-hidden': /^true$/,
  'data-line': WHOLE,
  'data-language': ANY,
}
const CELL: Rules = { colspan: POSITIVE, rowspan: POSITIVE }
const OWN = new Map<string, Rules>(
  Object.entries<Rules>({
    a: { href: ANY, role: /^doc-(?:noteref|backlink)$/ },
    col: { span: POSITIVE },
    div: { role: /^note$/ },
    img: { src: ANY, alt: ANY, width: WHOLE, height: WHOLE },
    ol: { start: /^-?\d+$/, type: /^[1aAiI]$/ },
    td: CELL,
    th: { ...CELL, scope: /^(?:row|col)$/ },
  }),
)

/** Those that XHTML allows on an element of this name, with the obsolete ones as styles. */
export function validAttributes(name: string, given: Element['attributes']): Element['attributes'] {
  const rules = { ...GLOBAL, ...OWN.get(name) }
  const kept = Object.entries(given).filter(
    ([key, value]) => value !== undefined && Object.hasOwn(rules, key) && rules[key]?.test(value),
  )
  const { align, color, bgcolor, width, hidden, style } = given
  const obsolete = [
    name !== 'img' && /^(?:left|center|right|justify)$/i.test(align ?? '') && `text-align: ${align}`,
    color && `color: ${color}`,
    bgcolor && `background-color: ${bgcolor}`,
    /^\d+(?:%|px)$/.test(width ?? '') && `width: ${width}`,
    hidden !== undefined && 'display: none',
  ]
  return { ...Object.fromEntries(kept), style: validStyle([...obsolete, style].filter(Boolean).join(';')) }
}

const DECLARATION = /^\s*(-{0,2}[a-z][\w-]*)\s*:\s*(\S.*?)\s*$/is
const VALUE = /^(?:[\w\s#%.,/+*-]|\((?=[^)]*\))|\)|'[^'\\\n]*'|"[^"\\\n]*")+(?:!\s*important)?$/
/** EPUB forbids them. */
const FORBIDDEN = /^(?:direction|unicode-bidi)$/i

/** The declarations that are well formed and load no file. */
export function validStyle(style: string | undefined): string | undefined {
  const declarations = (style ?? '')
    .replace(/\/\*.*?\*\//gs, '')
    .split(';')
    .flatMap((declaration) => {
      const [, property = '', value = ''] = DECLARATION.exec(declaration) ?? []
      const plain = value.replace(/url\(\s*["']?#/gi, '(')
      const isBalanced = value.split('(').length === value.split(')').length
      const isValid =
        VALUE.test(value) && isBalanced && !/url\(|image-set\(|^fixed$/i.test(plain) && !FORBIDDEN.test(property)
      return isValid && !property.startsWith('--') ? [`${property}: ${value}`] : []
    })
  return declarations.join('; ') || undefined
}
