import { Anchors } from '../convert/anchors.ts'
import { FENCED_CODE } from '../flavour.ts'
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
  const bounds = !region ? [] : marks.length < 2 ? sectionOf(all, region) : marks
  if (!bounds) return undefined
  const [opener = -1, closer = all.length] = bounds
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

/** The line of the heading that has this id, and that of the next one which is no deeper. */
function sectionOf(lines: readonly string[], id: string): number[] | undefined {
  const prose = lines.join('\n').replace(FENCED_CODE, (code) => code.replace(/[^\n]/g, ''))
  const anchors = new Anchors({ flavour: 'vitepress' })
  const headings = prose.split('\n').flatMap((line, index) => {
    const [, signs, text = '', own] = /^(#{1,6}) +(.*?)(?:\{#([^\s{}]+)\})?\s*$/.exec(line) ?? []
    return signs ? { index, level: signs.length, id: own ?? anchors.next(text) } : []
  })
  const first = headings.find((heading) => heading.id === id)
  const next = first && headings.find(({ index, level }) => index > first.index && level <= first.level)
  return first && [first.index, next?.index ?? lines.length]
}
