import { change, type Finding } from '../finding.ts'
import type { Prose } from '../prose.ts'
import { macro } from '../spelling.ts'

// Not powers, as in 2**8, and not globs, as in src/**/*.js.
const STARS = /(?<![*/])(?!(?<=[A-Za-z\d)])\*\*[\d(-])(\*{2,3})(?![\s*/,)])(.{1,1000}?)(?<![\s(])(?:\1)(?!\*)/dgs
const UNDERSCORES = /(?<![\p{L}\p{N}_])(_{2,3})(?![\s_])(.{1,1000}?)(?<![\s_])\1(?![\p{L}\p{N}_])/dgsu
const TILDES = /(?<!~)~~(?![\s~])(.{1,1000}?)(?<![\s~])~~(?!~)/dgs

export function* strong(prose: Prose): Iterable<Finding> {
  for (const pattern of [STARS, UNDERSCORES]) {
    for (const { start, end, groups } of prose.matches(pattern)) {
      const [, marker = '', text = ''] = groups
      const { length } = marker
      const [open, close] = length === 3 ? ['*_', '_*'] : ['*', '*']
      // One word between underscores may be a name in a program.
      const certain = !text.includes('*') && (pattern === STARS || text.includes(' '))
      const message = `${marker}…${marker} is Markdown for bold text. Mau reads two markers in a row as an empty style.`
      yield {
        start,
        end,
        message,
        changes: [change(start, start + length, open), change(end - length, end, close)],
        certain,
      }
    }
  }
}

export function* strikethrough(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(TILDES)) {
    const text = groups[1] as string
    const spelled = /[()]|^"/.test(text) ? macro('del', text) : `[del](${text})`
    const message = '~~…~~ is Markdown for deleted text. Mau drops the tildes, and shows the text as any other.'
    yield { start, end, message, changes: [change(start, end, spelled)], certain: true }
  }
}
