import { build, createMau, MauError } from '@mau-js/core'
import { provideLibraries } from '@mau-js/core/internal/pipeline'

provideLibraries({
  temml: () => import('temml'),
  'beautiful-mermaid': () => import('beautiful-mermaid'),
  '@viz-js/viz': () => import('@viz-js/viz'),
})

const mau = createMau()

/** The HTML to show, which an error leaves undefined, and what is wrong. Any format but `page` is shown as code. */
export async function compile(text, format) {
  try {
    const target = format === 'page' ? 'html' : format
    const { output, warnings } = await mau.process(text, { file: 'post.mau', target })
    return { html: format === 'page' ? output : await highlight(output, format), problems: warnings }
  } catch (error) {
    if (error instanceof MauError) return { problems: [error] }
    throw error
  }
}

/** Code as the HTML of a source block. */
export function highlight(code, language) {
  const empty = mau.parse('')
  return mau.render({ ...empty, tree: { ...empty.tree, content: [build.source(code, language)] } })
}
