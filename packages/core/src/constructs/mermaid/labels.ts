import { decodeHTMLStrict } from 'entities/decode'
import { Undrawable } from './statements.ts'

const PRIVATE_USE = 0xe000
const SYNTAX = /[()[\]{}|"'&<>*~\\;:$]/g
const BREAK = /(<br\s*\/?>)/i
const BREAK_OR_STYLE = /(<br\s*\/?>|\\n|<\/?(?:b|strong|i|em|u|s|del)>)/i
const OTHER_HTML =
  /<\/\w+>|<(?:a|img|hr|p|div|span|font|center|small|big|su[bp]|code|pre|[uo]l|li|table|h\d)(?:\s[^<>]*)?\/?>|<\w+\s+\w+=[^<>]*>/i
const ICON_OR_FORMULA = /\bfa[bklrs]?:fa-[\w-]+|\$\$.+\$\$/

/** In the label of a line, these tell what it is to become. The library has no way to say it. */
export const HEADLESS = '\u2061'
export const CROSSED = '\u2062'
export const UNDRAWN = '\u2063'

/** The library takes many characters for syntax wherever they stand, so those travel as private ones. */
export function hide(text: string, characters = SYNTAX): string {
  return text.replace(characters, (character) => String.fromCharCode(PRIVATE_USE + character.charCodeAt(0)))
}

/** For a place where the library takes one word. */
export function asWord(text: string): string {
  return hide(decoded(text), /[\0-/:-@[-`{-~]/g).replace(/\s/g, hide(' ', / /))
}

export function show(text: string): string {
  return text
    .replace(/[\ue000-\ue07f]/g, (hidden) => String.fromCharCode(hidden.charCodeAt(0) - PRIVATE_USE))
    .replace(/[\u2061-\u2063\u200b]/g, '')
}

/** The lines of a label in which only `<br>` means anything. */
export function linesOf(text: string): string[] {
  refuse(/\$\$.+\$\$/, text)
  return text
    .split(BREAK)
    .filter((_, index) => index % 2 === 0)
    .map((line) => hide(decoded(line.trim())))
}

/** A label that Mermaid shows as HTML. In backticks it is Markdown. It is never empty, which the library would skip. */
export function label(written: string): string {
  const markdown = /^`(.*)`$/.exec(written.trim())?.[1]
  const text =
    markdown?.replace(/(\*\*|\b__)(\S.*?)\1/g, '<b>$2</b>').replace(/(\*|\b_)(\S.*?)\1/g, '<i>$2</i>') ?? written
  const parts = text.trim().split(BREAK_OR_STYLE)
  const words = parts.filter((_, index) => index % 2 === 0).join(' ')
  refuse(OTHER_HTML, words)
  refuse(ICON_OR_FORMULA, words)
  return parts.map((part, index) => (index % 2 === 0 ? hide(decoded(part)) : part)).join('') || '\u200b'
}

export function unquoted(text: string): string {
  return /^\s*"(.*)"\s*$/.exec(text)?.[1] ?? text
}

/** Mermaid spells an entity `#quot;` or `#35;`, and lets HTML's through. */
function decoded(text: string): string {
  return text.replace(/&#?\w+;|#(\w+);/g, (written, name?: string) => {
    const entity = name === undefined ? written : `&${/^\d+$/.test(name) ? '#' : ''}${name};`
    const character = decodeHTMLStrict(entity)
    return character === entity ? written : character.replace(/[\n\r]/, ' ')
  })
}

function refuse(pattern: RegExp, text: string): void {
  const [found] = pattern.exec(text) ?? []
  if (found) throw new Undrawable(`a label cannot show "${found}"`)
}
