// `npm run bench` runs every part, and `npm run bench -- render pages` only those.
import { availableParallelism, cpus } from 'node:os'
import { install, share } from '../../scripts/install.js'

const PARTS = {
  render: () => import('./render.js'),
  pages: async () => (await import('./builds.js')).pages,
  components: async () => (await import('./builds.js')).components,
  scale: async () => (await import('./builds.js')).scale,
  starlight: async () => (await import('./docs-sites.js')).starlight,
  vitepress: async () => (await import('./docs-sites.js')).vitepress,
  engines: () => import('./engines.js'),
  'hot-reload': () => import('./hot-reload.js'),
  check: () => import('./check.js'),
  editor: () => import('./editor.js'),
  pdf: () => import('./pdf.js'),
  examples: () => import('./examples.js'),
  shapes: () => import('./shapes.js'),
  sizes: () => import('./sizes.js'),
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`)
  process.exit(2)
}

await share('test/libraries', 'test/tools')
await install('test/bench')

console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}. Ours first, then the peer's.`,
)
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const { title, run } = await PARTS[name]()
  console.log(`\n${title}`)
  await run()
}
