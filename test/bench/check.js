import { fileURLToPath } from 'node:url'
import { run as runProcess } from '../support/processes.js'
import { asMuch, inTurns, median, timed } from './report.js'
import { siteWith } from './site.js'

const COMMAND = fileURLToPath(new URL('../../packages/cli/bin/mau.js', import.meta.url))

export const title = '`mau check` on pages with a dead link each'

function checking(count) {
  const page = (_, index) => [`page-${index}.mau`, `= Page ${index}\n\nSee [link](./moved-${index}.mau, this).\n`]
  const root = siteWith(Object.fromEntries(Array.from({ length: count }, page)))
  // It ends with 1, since it finds the links.
  const check = () => runProcess(process.execPath, [COMMAND, 'check', '--json', '.'], root).catch((error) => error)
  return () =>
    timed(async () => {
      if (JSON.parse((await check()).stdout).length !== count) throw new Error('A dead link was not found.')
    })
}

export async function run() {
  const { many, few } = await inTurns({ many: checking(3000), few: checking(300) }, 3)
  asMuch('3,000 pages, beside 300', median(many), median(few))
}
