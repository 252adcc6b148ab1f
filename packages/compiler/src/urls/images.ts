import { relative } from 'node:path'
import type { LocalImage } from '@mau-js/core/internal/tree'
import type { ImageOptions } from '../config/options.ts'
import { withSlashes } from '../request.ts'

const IMAGE = /\.(?:a?png|jpe?g|jfif|webp|avif|gif|svg|bmp|ico|tiff?|hei[cf]|jxl)$/i

/** What the option `images` does to the pictures of one page. */
export class Images {
  readonly #options: ImageOptions
  readonly #root: string
  #seen = 0

  constructor(options: ImageOptions | boolean | undefined, root: string) {
    this.#options = options === false ? { size: false, lazy: false } : options === true ? {} : (options ?? {})
    this.#root = root
  }

  /** For the app's own image plugin. */
  queryFor(file: string): string {
    const { query = '' } = this.#options
    return query && IMAGE.test(file) ? query.replace(/^\??/, '?') : ''
  }

  /** Call it in reading order: the first image is likely to be in view at once, and must not wait. */
  async describe(file: string, inBody: boolean): Promise<LocalImage> {
    const { size = true, lazy = true } = this.#options
    const isImage = IMAGE.test(file)
    return {
      file: withSlashes(relative(this.#root, file)),
      size: isImage && size ? (await import('./image-size.ts')).sizeOfImage(file) : undefined,
      lazy: isImage && lazy && inBody && this.#seen++ > 0,
    }
  }
}
