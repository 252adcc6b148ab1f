import type { Container, Element, Prop } from '../read/nodes.ts'
import type { Conversion } from './conversion.ts'
import type { Kwargs } from './nodes.ts'

/** Named arguments that Mau acts on, so that a prop of the same name needs another. */
const TAKEN = ['engine', 'footnote', 'group', 'position', 'isolate']
const KEY = /^[A-Za-z_][\w.:-]*$/

/** Hands out the props of an element. Those that are JavaScript become a comment, with a warning. */
export class Props {
  readonly #left = new Map<string, unknown>()

  constructor(node: Element | Container, conversion: Conversion) {
    for (const prop of node.props) {
      if (prop.code === undefined && KEY.test(prop.name)) this.#left.set(prop.name, prop.value)
      else keepProp(prop, node, conversion)
    }
  }

  value(name: string): unknown {
    const value = this.#left.get(name)
    this.#left.delete(name)
    return value
  }

  text(name: string): string | undefined {
    return textOf(this.value(name))
  }

  /** What nobody has taken, as named arguments. */
  rest(): Kwargs {
    const keyOf = (name: string) =>
      name === 'class' || name === 'className' ? 'classes' : TAKEN.includes(name) ? `_${name}` : name
    return Object.fromEntries([...this.#left].map(([name, value]) => [keyOf(name), textOf(value)]))
  }
}

function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined
  return typeof value === 'object' && !(value instanceof RegExp)
    ? JSON.stringify(value)
    : String(value).replace(/\s*\n\s*/g, ' ')
}

export function keepProp({ name, code, value }: Prop, node: Element | Container, conversion: Conversion): void {
  const isQuoted = node.type === 'container' || node.tags || typeof value === 'string'
  const written =
    name === '' ? `{${code}}` : isQuoted ? `${name}="${code ?? value}"` : `${name}={${code ?? JSON.stringify(value)}}`
  conversion.keepAsComment(
    node,
    `${node.name}: ${written}`,
    `The prop ${name === '' ? written : `"${name}"`} of <${node.name}>`,
  )
}
