import type { Container, Element, Prop } from '../read/nodes.ts'
import type { PropType } from './component-names.ts'
import type { Conversion } from './conversion.ts'
import type { Kwargs } from './nodes.ts'

/** Named arguments that Mau acts on, so that a prop of the same name needs another. */
const TAKEN = ['engine', 'footnote', 'group', 'position', 'isolate', 'classes']
const KEY = /^[A-Za-z_][\w.:-]*$/

/** Hands out the props of an element. Those that are JavaScript become a comment, with a warning. */
export class Props {
  readonly #left = new Map<string, unknown>()

  constructor(node: Element | Container, conversion: Conversion) {
    for (const prop of node.props) {
      const earlier = prop.name === 'class' ? this.#left.get('class') : undefined
      if (prop.code !== undefined || !KEY.test(prop.name)) keepProp(prop, node, conversion)
      else if (prop.name === 'slot' && node.type === 'element') warnOfSlot(node, conversion)
      else this.#left.set(prop.name, earlier ? `${earlier},${prop.value}` : prop.value)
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
    return Object.fromEntries([...this.#left].map(([name, value]) => [keyOf(name), textOf(value)]))
  }

  /** The same for a component, with the types that give it each value as it was. */
  typed(): { kwargs: Kwargs; types: Map<string, PropType> } {
    const types = new Map([...this.#left].map(([name, value]) => [name, typeOf(value)]))
    const written = [...this.#left].map(([name, value]) => [
      keyOf(name),
      types.get(name) === 'json' ? jsonOf(value) : textOf(value),
    ])
    return { kwargs: Object.fromEntries(written), types }
  }
}

const keyOf = (name: string) =>
  name === 'class' || name === 'className' ? 'classes' : TAKEN.includes(name) ? `_${name}` : name

/** Only JSON can hold a line break. */
function typeOf(value: unknown): PropType {
  if (typeof value === 'boolean' || typeof value === 'number') return typeof value as PropType
  return value instanceof RegExp || (typeof value === 'string' && !/\n|\\/.test(value)) ? 'string' : 'json'
}

/** Among arguments, a backslash before a quote, a brace or another backslash would be taken away. */
function jsonOf(value: unknown): string {
  return JSON.stringify(value).replace(/\\(["\\])/g, (_, sign) => (sign === '"' ? '\\u0022' : '\\u005c'))
}

function warnOfSlot(node: Element, conversion: Conversion): void {
  conversion.warn(
    node,
    'This is no longer in its named slot.',
    'Put it in a block with slot=NAME, directly inside the block of its component.',
  )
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
