import type { Part } from './site.ts'

const REGION = /^\s*<!-- #?(end)?region ([\w*-]+) -->\s*$/

/**
 * The arguments of `<< mau:` for a part of a Markdown text, if the new file has the same part. Lines move, so they are
 * found by converting the part on its own and looking for the result in the whole.
 */
export function argumentsOfPart(
  markdown: string,
  { region, lines: range }: Part,
  convert: (markdown: string) => string,
): Record<string, string> | undefined {
  const all = markdown.split('\n')
  const marks = all.flatMap((line, index) => (region && REGION.exec(line)?.[2] === region ? index : []))
  const [opener = -1, closer = all.length] = marks
  if (region && marks.length < 2) return undefined
  const whole = convert(markdown).split('\n')
  if (region && !range && marks.length === 2 && whole.includes(`// #region ${region}`)) return { region }

  const chosen = all.slice(opener + 1, closer).slice(Math.max((range?.from ?? 1) - 1, 0), range?.to)
  const wanted = convert(`\n${chosen.join('\n')}\n`).trim()
  const { length } = wanted.split('\n')
  const first = whole.findIndex(
    (line, index) => line !== '' && wanted.startsWith(line) && whole.slice(index, index + length).join('\n') === wanted,
  )
  if (first < 0) return undefined
  const isOpen = !region && range?.to === undefined && first + length === whole.length - 1
  return { lines: `${first + 1}-${isOpen ? '' : first + length}` }
}
