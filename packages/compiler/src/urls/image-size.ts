import { readFileSync } from 'node:fs'
import { imageMeta } from 'image-meta'

export interface ImageSize {
  width: number
  height: number
}

/** As a browser shows it. Nothing for a file that is no image, or that has no size of its own. */
export function sizeOfImage(file: string): ImageSize | undefined {
  try {
    const bytes = readFileSync(file)
    if (/\.svg$/i.test(file)) return sizeOfSvg(bytes.toString())
    const { width, height, orientation = 1 } = imageMeta(bytes)
    if (!width || !height) return undefined
    // EXIF's orientations from 5 on turn the picture by a quarter.
    return orientation >= 5 ? { width: height, height: width } : { width, height }
  } catch {
    return undefined
  }
}

/** The library looks only at a file's first bytes, and editors put long comments there. */
function sizeOfSvg(text: string): ImageSize | undefined {
  const tag = /<svg\s[^>]*>/.exec(text.replace(/<!--.*?-->/gs, ''))?.[0] ?? ''
  // One that is to fill its container has no size in pixels.
  if (/\s(?:width|height)=["'][^"']*%/.test(tag)) return undefined
  const { width, height } = imageMeta(Buffer.from(tag))
  return width && height ? { width, height } : undefined
}
