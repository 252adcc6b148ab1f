import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import type { SourceMap } from '@mau-js/compiler/internal/host'
import type { LoaderContext, RuleSetRule } from 'webpack'

type Loader = LoaderContext<unknown>

/**
 * Runs the app's vue-loader on a live block. It cannot be left to the app's rule: vue-loader asks again for each part
 * of a component by its file's name, and the only name that leads anywhere is the document's.
 */
export function throughVueLoader(
  source: string,
  document: string,
  loader: Loader,
): { code: string; map: SourceMap | undefined } {
  const { default: vueLoader } = createRequire(join(loader.rootContext, 'package.json'))('vue-loader')
  let part: { code: string; map: SourceMap | undefined } | undefined
  const context = Object.create(loader, {
    query: { value: optionsOfVueRule(loader._compiler?.options.module.rules ?? []) },
    callback: {
      value: (_error: null, code: string, map?: SourceMap) =>
        (part = { code, map: map && { ...map, sources: [document] } }),
    },
  })
  const whole: string | undefined = vueLoader.call(context, source)
  const nameIn = (path: string) => `${JSON.stringify(basename(path)).slice(1, -1)}?`
  return part ?? { code: (whole ?? '').replaceAll(nameIn(loader.resourcePath), () => nameIn(document)), map: undefined }
}

/** VueLoaderPlugin marks them for its own use. */
function optionsOfVueRule(rules: unknown[]): unknown {
  const uses = (rules as (RuleSetRule | undefined)[]).flatMap((rule) => (Array.isArray(rule?.use) ? rule.use : []))
  const marked = uses.find((use) => typeof use === 'object' && use?.ident === 'vue-loader-options')
  return (typeof marked === 'object' && marked?.options) || {}
}
