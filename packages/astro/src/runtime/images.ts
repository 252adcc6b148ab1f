import { getImage } from 'astro:assets'
import type { ImageMetadata } from 'astro'
import { readAttributes, writeAttributes } from './attributes.ts'

const IMG = /(<img(?:\s+[^\s"'=>]+(?:="[^"]*")?)*)\s*\/?>/

/** Works on finished HTML, as Astro does for Markdown, so an image may stand in any template. */
export function optimizer(images: [url: string, image: ImageMetadata][]) {
  const byUrl = new Map(images)

  async function optimize(tag: string): Promise<string> {
    const { src = '', width, height, loading = 'eager', ...others } = readAttributes(tag)
    const image = byUrl.get(src)
    if (!image || 'srcset' in others) return `${tag}>`
    const size = { width: Number(width) || undefined, height: Number(height) || undefined }
    const made = await getImage({ ...others, ...size, loading, src: image })
    return `<img${writeAttributes({ src: made.src, srcset: made.srcSet.attribute || undefined, ...made.attributes })}>`
  }

  return async (html: string): Promise<string> => {
    const parts = html.split(IMG).map((part, index) => (index % 2 === 0 ? part : optimize(part)))
    return (await Promise.all(parts)).join('')
  }
}
