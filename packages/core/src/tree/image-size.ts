import { sizeOf } from './attributes.ts'
import type { ImageNode, InlineImageNode } from './nodes.ts'

const PIXELS = /^\d+(?:px)?$/

/** The size that the author gave, completed from the file's own so that the picture keeps its ratio. */
export function shownSizeOf(node: InlineImageNode | ImageNode): ReturnType<typeof sizeOf> {
  const given = sizeOf(node)
  const own = node.local?.size
  const { width, height } = given
  if (!own || (width && height)) return given
  if (!width && !height) return { width: String(own.width), height: String(own.height) }
  const scaled = (length: string, ratio: number) =>
    PIXELS.test(length) ? String(Math.round(Number.parseInt(length, 10) * ratio)) : null
  return width
    ? { width, height: scaled(width, own.height / own.width) }
    : { width: scaled(height as string, own.width / own.height), height }
}
