import { errorAt } from '../diagnostics/diagnostic.ts'
import { NONE } from './empty.ts'
import type { ImageNode, InlineImageNode, Node, Position } from './nodes.ts'

export function splitClasses(classes: string | undefined): readonly string[] {
  if (classes === undefined) return NONE
  return classes
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean)
}

export function classListOf(node: Node): readonly string[] {
  return 'classes' in node ? node.classes : splitClasses(node.attributes.kwargs.classes)
}

/** An image in a line has its size as fields, and an included one among its arguments. */
export function sizeOf(image: InlineImageNode | ImageNode): { width?: string | null; height?: string | null } {
  return image.type === 'macro-image' ? image : image.attributes.kwargs
}

/** The value of an argument that is `true` or `false`. */
export function flagFrom(value: string | undefined, name: string, at: Position): boolean | undefined {
  if (value === undefined) return undefined
  if (value === 'true' || value === 'false') return value === 'true'
  throw errorAt(at, 'bad-arguments', `${name} must be true or false, not "${value}".`)
}
