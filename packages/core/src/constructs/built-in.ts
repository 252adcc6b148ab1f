import type { RenderContext } from '../options/node-renderers.ts'
import type { Parameter } from '../plugins/construct.ts'
import type { Rendering } from '../render/rendering.ts'

export function named(description: string, more?: Parameter): Parameter {
  return { description, named: true, ...more }
}

export function flag(description: string): Parameter {
  return named(description, { values: ['true', 'false'] })
}

/** A look that is made with the targets' own helpers, which know the class behind a `RenderContext`. */
export function look<Own>(render: (node: Own, out: Rendering) => string | undefined) {
  return (node: Own, context: RenderContext) => render(node, context as Rendering)
}
