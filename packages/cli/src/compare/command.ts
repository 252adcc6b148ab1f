import { resolve } from 'node:path'
import { statOf } from '@mau-js/core/internal/files'
import type { Flags } from '../flags.ts'
import { counted, FAILED, type Messages, printable, usageError } from '../messages.ts'
import { BuiltSite } from './built-site.ts'
import { findLosses, KINDS, type Loss } from './losses.ts'

const HEADINGS = { page: 'Pages', title: 'Titles', id: 'Ids', link: 'Links', image: 'Images', words: 'Words' }
const HINT = 'Name the folder that the build writes, such as "dist".'
const MOST_SHOWN = 50
const LONGEST_TEXT = 120

export function compare(oldFolder: string, newFolder: string, flags: Flags, messages: Messages): void {
  for (const folder of [oldFolder, newFolder]) {
    if (!statOf(resolve(folder))?.isDirectory())
      throw usageError('missing-file', `Cannot find the folder "${folder}".`, HINT)
  }
  const old = new BuiltSite(resolve(oldFolder))
  if (old.pages.length === 0) throw usageError('missing-file', `There is no HTML file in "${oldFolder}".`, HINT)
  const losses = findLosses(old, new BuiltSite(resolve(newFolder), old.base))
  if (losses.length > 0) messages.failWith(FAILED)
  if (flags.json) {
    process.stdout.write(`${JSON.stringify(losses, null, 2)}\n`)
    return
  }

  process.stdout.write(printable(KINDS.map((kind) => section(kind, losses, flags)).join('')))
  const pages = counted(old.pages.length, 'page')
  const harmed = new Set(losses.map(({ page }) => page)).size
  messages.say(harmed > 0 ? `Something is lost in ${harmed} of ${pages}.` : `Nothing is lost in ${pages}.`)
}

function section(kind: Loss['kind'], all: Loss[], { verbose }: Flags): string {
  const losses = all.filter((loss) => loss.kind === kind)
  if (losses.length === 0) return ''
  const shown = verbose ? losses : losses.slice(0, MOST_SHOWN)
  const lines = shown.map(({ page, lost, detail }) => {
    const short = verbose || lost.length <= LONGEST_TEXT ? lost : `${lost.slice(0, LONGEST_TEXT)}…`
    const what = {
      page: '',
      id: `#${lost}`,
      title: `  "${short}"`,
      words: `  "${short}"`,
      link: `  ${lost}`,
      image: `  ${lost}`,
    }
    return `  ${page}${what[kind]}${detail ? `  (${detail})` : ''}\n`
  })
  if (shown.length < losses.length) lines.push(`  and ${losses.length - shown.length} more, which --verbose lists\n`)
  return `${HEADINGS[kind]} lost: ${losses.length}\n${lines.join('')}\n`
}
