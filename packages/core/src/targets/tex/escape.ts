import { KNOWN, substituteFor } from './characters.ts'

const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  "'": '\\textquotesingle{}',
  '`': '\\textasciigrave{}',
  ...Object.fromEntries([...'#$%&_{}'].map((sign) => [sign, `\\${sign}`])),
  // After \item and at the start of a table's row, these would be read as arguments.
  ...Object.fromEntries([...'[]*'].map((sign) => [sign, `{${sign}}`])),
}

const INVISIBLE = /[\p{Cf}\p{Variation_Selector}]/u
/** Pairs that the fonts would melt into one sign. A dash at the end may meet one at the start of the next piece. */
const LIGATURE = /^(?:[-–]-|-$|,,|[‘!?]‘|’’)/
const LETTER = /\p{L}/u
/** A run of more characters than this, without a space, may be broken across lines. */
const LONGEST_WORD = 24

/** Escapes pieces of text that follow each other, such as the tokens of a line of code. */
export class TexText {
  /** The first character that no font has, which is shown as its number. */
  unprintable: string | undefined
  readonly #code: boolean
  #run = 0

  /** In code every space counts, and an apostrophe stays straight. */
  constructor(kind: 'prose' | 'code') {
    this.#code = kind === 'code'
  }

  escape(text: string): string {
    const characters = [...text.normalize('NFC')]
    let tex = ''
    for (const [index, character] of characters.entries()) {
      if (/[ \t\n\r]/.test(character)) {
        this.#run = 0
        tex += this.#code ? '\\ ' : ' '
        continue
      }
      const previous = characters[index - 1] ?? ''
      const next = characters[index + 1]
      if (++this.#run > LONGEST_WORD || (this.#run > 8 && /[/_.,=:]/.test(previous) && /[\p{L}{]/u.test(character))) {
        tex += '\\allowbreak{}'
        this.#run = this.#run > LONGEST_WORD ? LONGEST_WORD - 4 : 1
      }
      if (character === "'" && !this.#code && LETTER.test(previous) && LETTER.test(next ?? '')) tex += character
      else if (LIGATURE.test(character + (next ?? ''))) tex += `${character}{}`
      else tex += this.#character(character)
    }
    return tex
  }

  #character(character: string): string {
    if (KNOWN.test(character)) return known(character)
    if (INVISIBLE.test(character)) return ''
    const substitute = substituteFor(character, known)
    if (substitute === undefined) this.unprintable ??= character
    const hex = (code: number) => code.toString(16).toUpperCase().padStart(4, '0')
    const whole = character.toWellFormed()
    const units = whole.split('').map((unit) => hex(unit.charCodeAt(0)))
    const shown = substitute ?? `\\maumissing{${hex(character.codePointAt(0) ?? 0)}}`
    return `\\mauchar{${/\p{C}|\p{Z}/u.test(whole) ? '' : whole}}{${units.join('')}}{${shown}}`
  }
}

function known(text: string): string {
  return text.replace(/[^\w ]|_/g, (sign) => COMMANDS[sign] ?? sign)
}

export function escapeTex(text: string): string {
  return new TexText('prose').escape(text)
}

/** A URL for \href, which may itself stand in the argument of another command. */
export function escapeUrl(url: string): string {
  const encode = (sign: string) => (sign === '~' ? '%7E' : encodeURIComponent(sign))
  return url
    .toWellFormed()
    .replace(/[^!-~]|[\\{}^~$"`<>|]/gu, encode)
    .replace(/[%#&]/g, '\\$&')
}

/** A name for \label. */
export function labelOf(id: string): string {
  return id.replace(/[^a-z\d.-]/giu, (other) => `+${other.codePointAt(0)?.toString(16)}+`)
}

const LONGEST_LINE = 5000

/** TeX reads a line of its input into a buffer of fixed size. A line that ends in % goes on in the next. */
export function foldLongLines(tex: string): string {
  const fold = (line: string) => {
    let folded = ''
    let length = 0
    for (const [token] of line.matchAll(/\\[a-z]+|\\.|%.*|./gisu)) {
      if (length > LONGEST_LINE && token !== ' ') {
        folded += '%\n'
        length = 0
      }
      folded += token
      length += token.length
    }
    return folded
  }
  return tex
    .split('\n')
    .map((line) => (line.length > LONGEST_LINE ? fold(line) : line))
    .join('\n')
}
