import { blame, MauError } from './diagnostics/diagnostic.ts'
import type { Compilation } from './document.ts'
import { culprit, pluginWith } from './options/settings.ts'
import { addDependencies, type Pipeline, type RenderHooks } from './pipeline.ts'
import type { DocumentContext } from './plugins/context.ts'
import { positionOf } from './plugins/make-context.ts'
import { selects } from './templates/selector.ts'
import type { TemplateHooks } from './templates/templates.ts'

/** What a plugin's view, or its target that makes a whole file, gets of a document. */
export function documentContext(
  compilation: Compilation,
  pipeline: Pipeline,
  plugin: string | undefined,
  target: string | undefined,
  hooks: TemplateHooks = {},
  beforeRender?: RenderHooks['beforeRender'],
): DocumentContext {
  const { document, files, reporter, index } = compilation
  const { position } = document.tree
  return {
    ...pipeline.contextAt(position, plugin, target, compilation, document.metadata),
    document,
    engines: async (name = 'html') => (await pipeline.prepare(compilation, name, true)).made,
    async render({ target: name, nodes: only, renderers, override } = {}) {
      const more: RenderHooks = {
        ...hooks,
        beforeRender,
        only,
        renderers,
        override: override && ((node, _, out) => override(node, out)),
      }
      return (await pipeline.render(compilation, { target: name }, more)).output
    },
    isComponent: (node, parent) =>
      pipeline.settings.components.some((selector) => selector.type === node.type && selects(selector, node, parent)),
    async open(path, { at, target: wanted = target } = {}) {
      const place = positionOf(at, position, files)
      const file = files.locate(path, place)
      const { sawNodeType } = hooks
      const options = {
        ...files.options,
        file,
        index,
        sawNodeType,
        target: wanted,
        quiet: true,
        openedBy: files.document,
      }
      const other = await pipeline.load(files.inputOf(file, place), options).catch((error) => {
        if (error instanceof MauError) reporter.take(error.warnings)
        throw error
      })
      reporter.take(other.reporter.warnings)
      other.files.joinTo(files)
      return documentContext({ ...other, reporter }, pipeline, plugin, wanted, hooks)
    },
  }
}

/** The file that a target makes with its own `build`. Nothing for a target that renders node by node. */
export async function builtBy(name: string, compilation: Compilation, pipeline: Pipeline, hooks?: TemplateHooks) {
  const { settings } = pipeline
  const target = settings.targets?.[name]
  if (!target?.build) return undefined
  try {
    const output = await target.build(
      documentContext(compilation, pipeline, pluginWith(target, settings)?.name, name, hooks),
    )
    if (typeof output !== 'string' && !(output instanceof Uint8Array))
      throw new TypeError('"build" must return a string or a Uint8Array.')
    compilation.reporter.throwIfRaised()
    addDependencies(compilation)
    return output
  } catch (error) {
    const { position } = compilation.document.tree
    const blamed = blame(error, position, 'target-failed', culprit(`The target "${name}"`, target, settings))
    throw Object.assign(blamed, { warnings: compilation.reporter.warnings })
  }
}
