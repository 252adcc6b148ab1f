import { spawnSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run as runProcess } from '../support/processes.js'
import { corpus } from './corpus.js'
import { asMuch, faster, inTurns, median, megabytes } from './report.js'
import { siteWith } from './site.js'

export const title = 'A book as a PDF, against the tex target and two runs of pdflatex'

const CHAPTERS = 12
const packageAt = (path) => fileURLToPath(new URL(`../../packages/${path}`, import.meta.url))
const MEMORY = 'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))'
const MAU = `"${process.execPath}" --import '${MEMORY}' "${packageAt('cli/bin/mau.js')}"`
const LATEX = 'pdflatex -interaction=batchmode whole.tex'

/** The same chapters as a book, and as one document for LaTeX. */
function bookOf(count) {
  const chapters = corpus('mau', count).map((text, index) => [`${index}.mau`, text.replace(/^<< image:.*/m, '')])
  const root = siteWith({
    ...Object.fromEntries(chapters),
    'book.mau': `:title:Notes\n\n${chapters.map(([file]) => `<< chapter:${file}\n`).join('')}`,
    'tex/whole.mau': `<< toc\n\n${chapters.map(([, text]) => text.slice(text.indexOf('\n= '))).join('\n')}`,
    'mau.config.js': "import book from '@mau-js/book'\nexport default { plugins: [book()], exclude: ['tex'] }",
    'tex/mau.config.js': 'export default {}',
  })
  // As it is installed: a linked package would be transformed with the config file.
  for (const part of ['dist', 'package.json'])
    cpSync(packageAt(`book/${part}`), join(root, 'node_modules/@mau-js/book', part), { recursive: true })
  return root
}

/** From nothing, in processes of their own. The shell's `times` has the CPU time of them all. */
const cold = (cwd, command) => async () => {
  for (const made of ['node_modules/.cache', 'whole.aux']) rmSync(join(cwd, made), { recursive: true, force: true })
  const start = performance.now()
  const { stdout } = await runProcess('sh', ['-c', `${command} && times`], cwd)
  const seconds = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + m * 60 + Number(s), 0)
  return { time: performance.now() - start, cpu: seconds * 1000, memory: /peak (\d+)/.exec(stdout)[1] * 1024 }
}

const middle = (runs, key) => median(runs.map((each) => each[key]))

export async function run() {
  if (spawnSync('pdflatex', ['-v']).error) return console.log('  Skipped: pdflatex is not installed.')
  const [small, large] = [bookOf(CHAPTERS), bookOf(CHAPTERS * 10)]
  const typst = (root) => cold(root, `${MAU} book.mau -o book.pdf`)
  const tex = cold(join(small, 'tex'), `${MAU} whole.mau -t tex --standalone && ${LATEX} && ${LATEX}`)
  const { ours, theirs } = await inTurns({ ours: typst(small), theirs: tex }, 3)
  faster(`${CHAPTERS} chapters`, middle(ours, 'time'), middle(theirs, 'time'))
  faster('  in CPU time', middle(ours, 'cpu'), middle(theirs, 'cpu'))
  const tenfold = await typst(large)()
  asMuch(`${CHAPTERS * 10} chapters, against our ${CHAPTERS}`, tenfold.time, middle(ours, 'time'))
  asMuch('  in CPU time', tenfold.cpu, middle(ours, 'cpu'))
  asMuch('  peak memory', tenfold.memory, middle(ours, 'memory'), megabytes)
}
