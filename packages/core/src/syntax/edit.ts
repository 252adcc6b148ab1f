import type { Passage } from '../parse/inline/passage.ts'
import { type Span, writtenAt } from '../source/source-file.ts'

export interface Edit {
  at: Span
  text: string
}

/** Text with its escapes taken out, and how other text would be written in its place. */
export interface Written extends Passage {
  /** `whole` says that all of a value is replaced, so that quotes may go around it. */
  spell?(text: string, whole: boolean): string
}

/** What an argument without quotes would be misread for: a tag, a subtype, an alias, a key, or its own end. */
const NEEDS_QUOTES = /^(?:[#*"\s]|@(?!.*\/)|[A-Za-z_][\w.:-]*\s*=)|[()[\]"|]|\s$/

export function spellQuoted(text: string): string {
  return text.replace(/["{}]/g, '\\$&')
}

export function spellBare(text: string, whole: boolean): string {
  return whole && NEEDS_QUOTES.test(text) ? `"${spellQuoted(text)}"` : text.replace(/[,{}]/g, '\\$&')
}

export function partOf(written: Written, from: number, to = written.text.length): Written {
  return {
    text: written.text.slice(from, to),
    span: (start, end) => written.span(from + start, from + end),
    spell: (text, whole) => written.spell?.(text, whole && to - from === written.text.length) ?? text,
  }
}

/** Whether the file has this very text, and no variable that stands for some of it. */
export function isLiteral({ text }: Passage, written: string): boolean {
  return text === written || text.replaceAll('\\', '') === written.replaceAll('\\', '')
}

/** Replaces it all, or else only the segments that differ, which lets `{images}/a.png` keep its variable. */
export function editOf(written: Written, text: string): Edit | undefined {
  const [before, after] = [written.text, text].map((one) => one.split(/(?=[/#])|(?<=[/#])/)) as [string[], string[]]
  const replace = (from: number, to: number) => {
    const part = partOf(written, from, to)
    const at = part.span(0, part.text.length)
    const changed = text.slice(from, text.length - (written.text.length - to))
    return isLiteral(part, writtenAt(at)) ? { at, text: part.spell?.(changed, true) ?? changed } : undefined
  }
  let [from, to] = [0, written.text.length]
  while (before.length > 1 && after.length > 1 && before.at(-1) === after.at(-1)) {
    to -= (before.pop() as string).length
    after.pop()
  }
  for (let at = 0; at < Math.min(before.length, after.length) - 1 && before[at] === after[at]; at++) {
    from += (before[at] as string).length
  }
  return replace(0, written.text.length) ?? replace(from, to)
}
