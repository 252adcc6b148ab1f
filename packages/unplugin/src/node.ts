// For `node --import unplugin-mau/node`.
import module from 'node:module'
import { compilerIn } from './bundlers/node-sync.ts'
import { DOCUMENT_URL } from './internal/node-hooks.ts'

/** The types are those of Node 20. */
type Load = (url: string, context: object, next: (url: string, context: object) => object) => object
const { registerHooks } = module as unknown as { registerHooks(hooks: { load: Load }): void }

// Node 26 deprecates the asynchronous hooks. Older versions lack the others, or have them with bugs.
if (Number.parseInt(process.versions.node, 10) < 26) {
  module.register('./internal/node-hooks.js', import.meta.url)
} else {
  const sourceOf = compilerIn(new URL('./internal/node-worker.js', import.meta.url))
  registerHooks({
    load(url, context, next) {
      const source = DOCUMENT_URL.test(url) ? sourceOf(url) : undefined
      return source === undefined ? next(url, context) : { format: 'module', source, shortCircuit: true }
    },
  })
}
