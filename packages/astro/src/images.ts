import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { type PageFacts, textWithUrls, withSlashes } from '@mau-js/compiler/internal/host'
import { walk } from '@mau-js/core'
import { liesIn } from '@mau-js/core/internal/files'
import type { Plugin } from 'vite'

/** What Astro can make smaller, under a name that Vite can import. */
const OPTIMIZED = /^[^?#%]*\.(?:png|jpe?g|webp|avif|gif|tiff)$/
const BINARY = /\.(?:png|jpe?g|webp|avif|gif|tiff|ico|woff2?|ttf|mp[34]|webm|wasm|pf_\w+)$/i

/** The pictures of a rendered page that are to go through astro:assets: each file, with the expression for its URL. */
export function imagesOf(page: PageFacts): Map<string, string> {
  const { root, bundler } = page.context.config
  const images = new Map<string, string>()
  const isOthers = typeof bundler.images === 'object' && bundler.images.query
  if (isOthers || page.placeholders.all.length === 0) return images
  walk(page.compilation.document.tree, (node) => {
    if ((node.type !== 'macro-image' && node.type !== 'include-image') || !node.local?.size) return
    const file = withSlashes(resolve(root, node.local.file))
    if (OPTIMIZED.test(file)) images.set(file, textWithUrls(node.uri, false, page))
  })
  return images
}

/** A Vite plugin that gathers the pictures of a build's pages from their modules, which may come from the cache. */
export function imageCollector(images: Set<string>): Plugin {
  return {
    name: 'astro-mau:images',
    apply: 'build',
    buildEnd() {
      for (const id of this.getModuleIds())
        if (id.includes('.mau')) for (const file of this.getModuleInfo(id)?.meta.mauImages ?? []) images.add(file)
    },
  }
}

/**
 * A document's `html` is a plain string, so it names the original of each picture, and Vite publishes that too.
 * This removes from a static site the originals that no file mentions, as Astro does with its own.
 */
export function removeUnusedOriginals(sources: ReadonlySet<string>, site: string, assetsFolder: string): void {
  if (sources.size === 0) return
  const files = readdirSync(site, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
  const bySize = new Map<number, string[]>()
  for (const source of sources) {
    const { size } = statSync(source)
    bySize.set(size, [...(bySize.get(size) ?? []), source])
  }
  const isOriginal = (file: string) =>
    bySize.get(statSync(file).size)?.some((source) => readFileSync(source).equals(readFileSync(file)))

  // A name may be escaped in a URL. The hash and the extension at its end are not.
  const endOf = (file: string) => /[\w-]*\.\w+$/.exec(file)?.[0] ?? ''
  let unused = files.filter((file) => liesIn(join(site, assetsFolder), file) && isOriginal(file))
  for (const file of files) {
    if (unused.length === 0) return
    const text = BINARY.test(file) ? '' : readFileSync(file, 'latin1')
    if (/\.(?:png|jpe?g|webp|avif|gif|tiff)/.test(text)) unused = unused.filter((one) => !text.includes(endOf(one)))
  }
  for (const file of unused) rmSync(file)
}
