import type { MauOptions } from '@mau-js/core'
import {
  callback,
  check,
  either,
  fields,
  flag,
  listOf,
  mapOf,
  OPTION_SHAPES,
  oneOf,
  type PlaceOfOption,
  type Shape,
  text,
} from '@mau-js/core/internal/options'
import { COMPONENT_SHAPE, type ComponentOption } from './components.ts'

export type FrameworkName = 'react' | 'preact' | 'vue' | 'svelte' | 'solid'

/** A glob from the root, or a regular expression for the whole path. */
export type Pattern = string | RegExp

/** A URL is `prefix`, the file's path from `folder` without `.mau`, and `suffix`. */
export interface LinkRule {
  /** Default: the root. */
  folder?: string
  /** Default: `'/'`. */
  prefix?: string
  /** Default: none. With none or `'/'`, a file named `index` stands for its folder. */
  suffix?: string
}

/** What is done for an image that is a file of the project. */
export interface ImageOptions {
  /** Give it the `width` and `height` of its file. Default: `true`. */
  size?: boolean
  /** Load all but a page's first lazily. Default: `true`. */
  lazy?: boolean
  /** Import it with this query, for the app's own image plugin, such as `'?format=webp'`. */
  query?: string
}

/** The options that the plugins have, and the core does not. */
export interface BundlerOptions {
  /** Default: every `.mau` file. */
  include?: Pattern | Pattern[]
  exclude?: Pattern | Pattern[]
  /** With `'component'`, a document's default export is a component. Default: `'html'`. */
  mode?: 'html' | 'component'
  /** Default: the one among the app's dependencies. */
  framework?: FrameworkName
  /** For a selector, as for templates, the component that renders those nodes. */
  components?: Record<string, ComponentOption>
  /** The URL of each document. A function gets the file's path from the root. Default: relative, in `.html`. */
  links?: LinkRule | ((path: string) => string | undefined)
  /** `false` leaves images without a size and without lazy loading. */
  images?: ImageOptions | boolean
  /** Where compiled modules are kept between builds. Default: `node_modules/.cache/mau`. */
  cache?: string | false
  /** Fail a build that has warnings, once all are listed. */
  failOnWarning?: boolean
  /** In Vite's server, Alt-click on a document's text opens the editor at its line. Default: `true`. */
  openInEditor?: boolean
}

export interface PluginOptions extends MauOptions, BundlerOptions {
  /** The config file, or `false` for none. Default: `mau.config.*` in the root. */
  config?: string | false
}

const pattern = either(text, { expected: 'a regular expression', fits: (value) => value instanceof RegExp })
const patterns = either(pattern, listOf(pattern))

export const BUNDLER_SHAPES: Record<keyof BundlerOptions, Shape> = {
  include: patterns,
  exclude: patterns,
  mode: oneOf('html', 'component'),
  framework: oneOf('react', 'preact', 'vue', 'svelte', 'solid'),
  components: mapOf(COMPONENT_SHAPE),
  links: either(callback, fields({ folder: text, prefix: text, suffix: text })),
  images: either(flag, fields({ size: flag, lazy: flag, query: text })),
  cache: either(text, oneOf(false)),
  failOnWarning: flag,
  openInEditor: flag,
}

export function checkOptions(options: unknown, at?: PlaceOfOption): asserts options is PluginOptions {
  check(options, fields({ ...OPTION_SHAPES, ...BUNDLER_SHAPES, config: either(text, oneOf(false)) }), at)
}

export function splitOptions({ config: _, ...options }: PluginOptions): { core: MauOptions; bundler: BundlerOptions } {
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return {
    core: Object.fromEntries(given.filter(([name]) => !(name in BUNDLER_SHAPES))),
    bundler: Object.fromEntries(given.filter(([name]) => name in BUNDLER_SHAPES)),
  }
}
