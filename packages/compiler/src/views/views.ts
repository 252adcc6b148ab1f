import type { MauOptions, Plugin, ViewContext } from '@mau-js/core'
import { blame } from '@mau-js/core/internal/diagnostics'
import { documentContext } from '@mau-js/core/internal/pipeline'
import { isData, withTypes } from '../cache/data.ts'
import type { Page } from '../page.ts'
import { writePublished } from './published.ts'

export interface View {
  name: string
  plugin: string
  make(context: ViewContext): unknown
}

/** For lists of posts, search indexes and feeds of text. */
function builtIn({ metadata }: MauOptions): Plugin {
  return {
    name: 'mau',
    views: {
      summary: async (context) => (await import('./summary.ts')).summaryOf(context, metadata?.formatted ?? []),
      text: async (context) => (await import('./text.ts')).sectionsOf(context, { code: true }),
      markdown: ({ render }) => render({ target: 'markdown' }),
    },
  }
}

export function viewsOf(options: MauOptions): Map<string, View> {
  const views = [builtIn(options), ...(options.plugins ?? [])].flatMap(({ name: plugin, views = {} }) =>
    Object.entries(views).map(([name, make]) => ({ name, plugin, make })),
  )
  return new Map(views.map((view) => [view.name, view]))
}

export async function dataOfView({ name, plugin, make }: View, page: Page): Promise<unknown> {
  const { compilation, context } = page
  const { document } = compilation
  const isTarget = Object.hasOwn(context.pipeline.settings.targets ?? {}, name)
  const common = documentContext(
    compilation,
    context.pipeline,
    plugin,
    isTarget ? name : undefined,
    page.templateHooks,
    page.resolveUrls,
  )
  await page.resolveLinkTexts([document.tree])
  try {
    const data = await make({
      ...common,
      async render(options) {
        const output = await common.render(options)
        if (!options?.nodes) page.warnOfDeadAnchors(output)
        return output
      },
      async engines(target) {
        const made = await common.engines(target)
        await page.resolveLinkTexts([...made.values()].flatMap((result) => (typeof result === 'string' ? [] : result)))
        return made
      },
      async meta() {
        await page.resolveOutline()
        return { title: document.title, metadata: document.metadata, toc: document.toc }
      },
      urlOf: (file) => page.urlOfPage(file),
      publish: (fileName, content) => page.urlOfMade(writePublished(fileName, content, page.file, context.setup)),
    })
    if (plugin !== 'mau' && !isData(withTypes(data))) throw new TypeError('it must return plain data.')
    return data
  } catch (error) {
    throw blame(error, document.tree.position, 'plugin-failed', `The view "${name}" of the plugin "${plugin}"`)
  }
}
