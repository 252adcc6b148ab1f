import { startEditor } from '../../packages/language-server/test/editor.js'
import { INCLUDED, post } from './corpus.js'
import { asMuch, inTurns, median, timed } from './report.js'
import { siteWith } from './site.js'

const PAGES = 2000
const KEYSTROKES = 100

export const title = `The language server in a project of ${PAGES.toLocaleString('en')} pages, beside a project of one`

async function typist(pages) {
  const texts = Array.from({ length: Math.min(pages, 50) }, (_, seed) => post(seed + 1, 'mau', { includes: true }))
  const files = Array.from({ length: pages }, (_, index) => [`post-${index}.mau`, texts[index % texts.length]])
  const editor = await startEditor(siteWith({ 'package.json': '{}', ...INCLUDED, ...Object.fromEntries(files) }))
  await editor.type('post-0.mau')
  return { editor, press: (round) => timed(() => editor.type('post-0.mau', `${texts[0]}\n\n${'a'.repeat(round + 1)}`)) }
}

export async function run() {
  const [large, small] = [await typist(PAGES), await typist(1)]
  const times = await inTurns({ large: large.press, small: small.press }, KEYSTROKES)
  asMuch('a keystroke, until its diagnostics', median(times.large), median(times.small))
  for (const { editor } of [large, small]) editor.stop()
}
