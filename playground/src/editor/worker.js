import { build, createMau, MauError } from '@mau-js/core'
import { provideLibraries } from '@mau-js/core/internal/pipeline'
import alone from './alone.js'

// Mermaid's layout engine must not see that this is a worker. So its library hides `self`, which has to be writable
// for that, and the engine then looks for `global`.
delete WorkerGlobalScope.prototype.self
Object.assign(globalThis, { self: globalThis, global: globalThis })

provideLibraries({
  temml: () => import('temml'),
  'beautiful-mermaid': () => import('beautiful-mermaid'),
  '@viz-js/viz': () => import('@viz-js/viz'),
})

const mau = createMau({ plugins: [alone] })
const plain = createMau()

addEventListener('message', async ({ data: { text, format } }) => {
  try {
    const [result, source] = await Promise.all([compile(text, format), highlight(text, 'mau').catch(() => undefined)])
    postMessage({ ...result, source })
  } catch (error) {
    postMessage({ failure: error.message })
  }
})

/** The HTML to show, which an error leaves undefined, and what is wrong. Any format but `page` is shown as code. */
async function compile(text, format) {
  try {
    const target = format === 'page' ? 'html' : format
    const { output, warnings } = await mau.process(text, { file: 'post.mau', target })
    return { html: format === 'page' ? output : await highlight(output, format), problems: asData(warnings) }
  } catch (error) {
    if (error instanceof MauError) return { problems: asData([...error.errors, ...error.warnings]) }
    throw error
  }
}

function asData(problems) {
  return problems
    .map((problem) => ({ ...problem, message: problem.message, isFailedImport: problem.cause instanceof TypeError }))
    .sort((one, other) => one.line - other.line || one.column - other.column)
}

/** Code as the HTML of a source block. */
function highlight(code, language) {
  const empty = plain.parse('')
  return plain.render({ ...empty, tree: { ...empty.tree, content: [build.source(code, language)] } })
}
