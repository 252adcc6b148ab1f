import { readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import { type Host, withSlashes } from '@mau-js/compiler/internal/host'
import type { ResolvedConfig } from 'vite'
import { declareEmittedAsset, emitAsset, fileOfAsset, idOfAsset } from '../rollup/assets.ts'
import type { Context } from '../rollup/context.ts'
import { contentTypeOf, servedUrlOf } from './asset-server.ts'
import { isVite5 } from './vite-5.ts'

/** Vite leaves these as they are, and the app's plugins may know them. Any other file it might compile, even as `?url`. */
const MEDIA = /\.(?:a?png|jpe?g|gif|svg|ico|webp|avif|mp4|webm|ogg|mov|mp3|wav|flac|aac|opus|m4a|vtt|pdf)$/
/** Vite cannot import a path that holds one of these. */
const MISREAD = /[?#%]/
/** An empty file at the top of the output. Vite works out the way to it from each chunk, and then it is deleted. */
const BASE_MARKER = 'mau-base-marker'

/** Vite 5 cannot be told not to inline a file. */
const isLeftToVite = (file: string, config: ResolvedConfig) =>
  MEDIA.test(file) && !MISREAD.test(file) && !isVite5(config)

export function assetsOf(config: ResolvedConfig): Pick<Host, 'declareAsset' | 'declareBase'> {
  if (config.command === 'serve') return { declareAsset: (name, file) => declareServed(name, file, config) }
  // A library has no URL of its own, so Vite inlines its assets.
  const query = config.build.lib ? '?url' : '?url&no-inline'
  return {
    declareAsset: (name, file) =>
      isLeftToVite(file, config) ? importOf(name, file, query) : declareEmittedAsset(name, file),
    declareBase: (name) => `import ${name} from "${idOfAsset(BASE_MARKER)}"`,
  }
}

function declareServed(name: string, file: string, config: ResolvedConfig): string {
  const url = `${name}Url`
  const declared = isLeftToVite(file, config)
    ? importOf(url, file, '?url&no-inline')
    : `const ${url} = ${JSON.stringify(servedUrlOf(file, config))}`
  if (config.server.hmr === false) return `${declared}; const ${name} = ${url}`
  // A browser does not look again at a URL whose picture it has.
  const stamp = `(${url}.includes('?') ? '&' : '?') + 't=${Math.trunc(statSync(file).mtimeMs)}'`
  return `${declared}; const ${name} = ${url}.startsWith('data:') ? ${url} : ${url} + ${stamp}`
}

function importOf(name: string, file: string, query: string): string {
  return `import ${name} from ${JSON.stringify(withSlashes(file) + query)}`
}

/** In a build, the module that gives a file's URL. */
export function loadAsset(context: Context, id: string, { root, build }: ResolvedConfig): string {
  const file = fileOfAsset(id)
  if (file === BASE_MARKER) {
    const marker = context.emitFile({ type: 'asset', fileName: BASE_MARKER, source: '' })
    // Vite turns the string into a sum, so it must stand as an argument.
    return `export default /(.*)${BASE_MARKER}/.exec(${urlOf(marker)})[1]`
  }
  if (!build.lib) return `export default ${urlOf(emitAsset(context, file, withSlashes(relative(root, file))))}`
  context.addWatchFile(file)
  return `export default "data:${contentTypeOf(file)};base64,${readFileSync(file, 'base64')}"`
}

/** As Vite's own imports have it. Rollup's `import.meta.ROLLUP_FILE_URL_` knows nothing of the base or of SSR. */
function urlOf(reference: string): string {
  return `"__VITE_ASSET__${reference}__"`
}

type Bundle = Record<string, { type: string; viteMetadata?: { importedAssets: Set<string> } }>

export function dropBaseMarker(bundle: Bundle): void {
  if (!bundle[BASE_MARKER]) return
  delete bundle[BASE_MARKER]
  for (const output of Object.values(bundle)) output.viteMetadata?.importedAssets.delete(BASE_MARKER)
}
