import { didYouMean } from '../../diagnostics/nearest.ts'
import { TemplateError, unsupported } from './template-error.ts'
import { characters, isStr, type Origin, raw, type Str, Text } from './text.ts'

/** Python's values. A `number` is an integer, and `null` is `None`. */
export type Value = Str | number | Float | boolean | null | Missing | Value[] | Dict | Thing | Callable

/** How the target treats text. */
export interface Escaping {
  /** Absent where nothing is escaped. */
  escape: ((text: string) => string) | undefined
  /** Text from strangers stays text, whatever the template says. */
  strict: boolean
}

export type Named = ReadonlyMap<string, Value>
export type Callable = (args: Value[], named: Named, escaping: Escaping) => Value

/** `2.0` prints otherwise than `2`. */
export class Float {
  readonly value: number

  constructor(value: number) {
    this.value = value
  }
}

/** Jinja's `Undefined`: empty and false, and an error to do more with. */
export class Missing {
  readonly #name: string
  readonly #known: (() => Iterable<string>) | undefined

  constructor(name: string, known?: () => Iterable<string>) {
    this.#name = name
    this.#known = known
  }

  error(): TemplateError {
    return new TemplateError(`"${this.#name}" is undefined.`, didYouMean(this.#name, this.#known?.() ?? []))
  }
}

/** A value that is worked out when it is first read. */
export class Lazy {
  readonly #make: () => Value
  #value: Value | undefined

  constructor(make: () => Value) {
    this.#make = make
  }

  static read(held: Value | Lazy): Value {
    if (!(held instanceof Lazy)) return held
    if (held.#value === undefined) held.#value = held.#make()
    return held.#value
  }
}

export class Dict {
  readonly #entries = new Map<string, [key: Value, value: Value | Lazy]>()

  constructor(entries: Iterable<readonly [Value, Value | Lazy]> = []) {
    for (const [key, value] of entries) this.set(key, value)
  }

  get size(): number {
    return this.#entries.size
  }

  has(key: Value): boolean {
    return this.#entries.has(hashOf(key))
  }

  get(key: Value): Value | undefined {
    const entry = this.#entries.get(hashOf(key))
    return entry && Lazy.read(entry[1])
  }

  set(key: Value, value: Value | Lazy): void {
    this.#entries.set(hashOf(key), [key, value])
  }

  delete(key: Value): void {
    this.#entries.delete(hashOf(key))
  }

  keys(): Value[] {
    return Array.from(this.#entries.values(), ([key]) => key)
  }

  items(): [Value, Value][] {
    return Array.from(this.#entries.values(), ([key, value]) => tuple<[Value, Value]>([key, Lazy.read(value)]))
  }

  /** Reads nothing that is still lazy. */
  copy(): Dict {
    return new Dict(this.#entries.values())
  }
}

/** An object with attributes: a namespace, a loop, a cycler or an imported template. */
export class Thing {
  readonly kind: string
  readonly attributes: Map<string, Value>
  readonly call: Callable | undefined

  constructor(kind: string, attributes: Iterable<readonly [string, Value]>, call?: Callable) {
    this.kind = kind
    this.attributes = new Map(attributes)
    this.call = call
  }
}

/** A tuple, a `groupby` group and a generator are arrays too, which differ in a few ways. */
type SequenceKind = 'list' | 'tuple' | 'group' | 'generator' | 'view'
const sequenceKinds = new WeakMap<Value[], SequenceKind>()

export function sequence<Items extends Value[]>(kind: SequenceKind, items: Items): Items {
  if (kind !== 'list') sequenceKinds.set(items, kind)
  return items
}

export function tuple<Items extends Value[]>(items: Items): Items {
  return sequence('tuple', items)
}

export function sequenceKind(items: Value[]): SequenceKind {
  return sequenceKinds.get(items) ?? 'list'
}

export function hashOf(key: Value): string {
  if (isStr(key)) return raw(key)
  if (isNumeric(key)) return `\0${numberOf(key)}`
  if (Array.isArray(key)) return `\0${JSON.stringify(key.map(hashOf))}`
  if (key === null || key instanceof Missing) return `\0${kindOf(key)}`
  throw new TemplateError(`A key cannot be ${kindOf(key)}.`)
}

export function kindOf(value: Value): string {
  if (isStr(value)) return 'a string'
  if (value === null) return 'None'
  if (typeof value === 'boolean') return 'a boolean'
  if (isNumeric(value)) return 'a number'
  if (Array.isArray(value)) return 'a list'
  if (value instanceof Dict) return 'a dict'
  if (value instanceof Thing) return `a ${value.kind}`
  return value instanceof Missing ? 'undefined' : 'a function'
}

export function wrongKind(value: Value, expected: string): TemplateError {
  return value instanceof Missing ? value.error() : new TemplateError(`Expected ${expected}, not ${kindOf(value)}.`)
}

export function isTrue(value: Value | undefined): boolean {
  if (typeof value !== 'object' || value === null) return Boolean(value)
  if (value instanceof Text) return value.raw !== ''
  if (Array.isArray(value)) return value.length > 0 || sequenceKind(value) === 'generator'
  if (value instanceof Dict) return value.size > 0
  return value instanceof Float ? value.value !== 0 : !(value instanceof Missing)
}

export function isNumeric(value: Value): value is number | Float | boolean {
  return typeof value === 'number' || typeof value === 'boolean' || value instanceof Float
}

export function numberOf(value: Value): number {
  if (!isNumeric(value)) throw wrongKind(value, 'a number')
  return value instanceof Float ? value.value : Number(value)
}

export function integerOf(value: Value): number {
  if (value instanceof Float || !isNumeric(value)) throw wrongKind(value, 'a whole number')
  return Number(value)
}

/** Python's integers have no end, and ours would silently lose digits. */
export function exact(integer: number): number {
  if (!Number.isSafeInteger(integer)) throw unsupported('A whole number beyond 2 ** 53')
  return integer + 0
}

export function strOf(value: Value): Str {
  if (!isStr(value)) throw wrongKind(value, 'a string')
  return value
}

export function itemsOf(value: Value): Value[] {
  if (Array.isArray(value)) return value
  if (isStr(value)) return characters(value)
  if (value instanceof Dict) return value.keys()
  if (value instanceof Missing) return []
  throw wrongKind(value, 'something to loop over')
}

/** Where nothing is escaped, nothing needs following. */
export function marked(origin: Origin, text: string, escaping: Escaping): Str {
  if (!escaping.escape || origin === 'template') return text
  return new Text([{ text, origin: origin === 'value' && escaping.strict ? 'prose' : origin }])
}

/** JavaScript data as a template sees it. */
export function fromData(data: unknown, escaping: Escaping): Value {
  if (data === null || data === undefined || typeof data === 'function') return null
  if (typeof data === 'boolean' || data instanceof Text || data instanceof Dict) return data
  if (typeof data === 'number') return Number.isSafeInteger(data) ? data : new Float(data)
  if (data instanceof Date) return marked('value', data.toJSON(), escaping)
  if (typeof data !== 'object') return marked('value', String(data), escaping)
  if (Array.isArray(data)) return data.map((item) => fromData(item, escaping))
  const lazily = (held: unknown) => (held instanceof Lazy ? held : new Lazy(() => fromData(held, escaping)))
  const entries = Object.entries(data).filter(([, held]) => held !== undefined)
  return new Dict(entries.map(([key, held]) => [marked('value', key, escaping), lazily(held)]))
}
