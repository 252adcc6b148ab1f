// One run in a process of its own. Prints its time, and its CPU time and peak memory with TypeScript's process.
import { subscribe } from 'node:diagnostics_channel'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const started = performance.now()
const [root, contender] = process.argv.slice(2)
const pages = readdirSync(join(root, 'pages')).map((name) => join(root, 'pages', name))
const children = []
subscribe('child_process', ({ process: child }) => children.push(child))

async function openProject() {
  const [{ createProject }, { default: examples }] = await Promise.all([
    import('@mau-js/compiler'),
    import('@mau-js/examples'),
  ])
  const project = await createProject({ root, cache: 'cache', plugins: [examples()] })
  const hoversOf = async (page) => {
    const { code, diagnostics } = await project.compile(page)
    if (diagnostics.length > 0) throw new Error(diagnostics[0].message)
    return code.split('aria-describedby="').length - 1
  }
  return { project, hoversOf }
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)

const CONTENDERS = {
  together: async () => ({ hovers: sum(await Promise.all(pages.map((await openProject()).hoversOf))) }),
  async 'one-by-one'() {
    const { hoversOf } = await openProject()
    let hovers = 0
    for (const page of pages) hovers += await hoversOf(page)
    return { hovers }
  },
  async saves() {
    const { project, hoversOf } = await openProject()
    const [page] = pages
    const text = readFileSync(page, 'utf8')
    await hoversOf(page)
    const saves = []
    for (let save = 0; save < 9; save++) {
      writeFileSync(page, text.replace('import', `const wrong${save}: number = ''\nimport`))
      const start = performance.now()
      if ((await project.compile(page)).diagnostics.length !== 1) throw new Error('The error was not found.')
      saves.push(performance.now() - start)
    }
    writeFileSync(page, text)
    return { saves }
  },
  // Only its checks and hovers, with no highlighting and no page.
  async twoslash() {
    const twoslash = (await import('twoslash')).createTwoslasher({ vfsRoot: root })
    const blocks = pages.flatMap((page) =>
      readFileSync(page, 'utf8')
        .split('----\n')
        .filter((_, at) => at % 2 === 1),
    )
    return { hovers: sum(blocks.map((code) => twoslash(code, 'ts').hovers.length)) }
  },
}

const result = await CONTENDERS[contender]()
const time = performance.now() - started
const { user, system } = process.cpuUsage()
// Node does not tell what a child has used. Linux does, in hundredths of a second and in kilobytes.
const about = (name) => children.map(({ pid }) => readFileSync(`/proc/${pid}/${name}`, 'utf8'))
const cpu =
  (user + system) / 1000 + 10 * sum(about('stat').flatMap((stat) => stat.split(' ').slice(13, 15).map(Number)))
const memory =
  1024 *
  (process.resourceUsage().maxRSS + sum(about('status').map((status) => Number(/VmHWM:\s*(\d+)/.exec(status)[1]))))
console.log(JSON.stringify({ ...result, time, cpu, memory, checkers: children.length }))
