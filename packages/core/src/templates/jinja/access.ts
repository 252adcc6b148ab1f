import { DICT_METHODS, LIST_METHODS } from './collection-methods.ts'
import { str } from './print.ts'
import { STRING_METHODS } from './string-methods.ts'
import { TemplateError, unsupported } from './template-error.ts'
import { characters, isStr, join, raw, type Str } from './text.ts'
import {
  type Callable,
  Dict,
  integerOf,
  kindOf,
  Missing,
  sequence,
  sequenceKind,
  Thing,
  type Value,
  wrongKind,
} from './values.ts'

// A template reaches only what these tables hold, and never a JavaScript property.

const GROUP_FIELDS = ['grouper', 'list']

/** `owner.name`: a method, else an item. */
export function attributeOf(owner: Value, name: string): Value {
  if (owner instanceof Missing) throw owner.error()
  return methodOf(owner, name) ?? orMissing(storedIn(owner, name), owner, name)
}

/** `owner[key]`: an item, else a method. */
export function itemOf(owner: Value, key: Value): Value {
  if (owner instanceof Missing) throw owner.error()
  const stored = storedIn(owner, key)
  return orMissing(stored === undefined && isStr(key) ? methodOf(owner, raw(key)) : stored, owner, key)
}

/** What `attribute="a.b.0"` names in a filter. */
export function pathOf(owner: Value, path: Value): Value {
  if (path === null) return owner
  const keys = isStr(path) ? raw(path).split('.') : [path]
  return keys.reduce<Value>(
    (inner, key) => itemOf(inner, typeof key === 'string' && /^\d+$/.test(key) ? Number(key) : key),
    owner,
  )
}

/** What is called in `owner.name(…)`. */
export function calledOn(owner: Value, name: string): Value {
  const found = attributeOf(owner, name)
  if (!(found instanceof Missing)) return found
  throw unsupported(`The method "${name}" of ${kindOf(owner)}`, found.error().hint)
}

export function sliceOf(owner: Value, start: Value, stop: Value, step: Value): Value {
  if (!isStr(owner) && !Array.isArray(owner)) throw wrongKind(owner, 'a string or a list')
  const items = isStr(owner) ? characters(owner) : owner
  const stride = step === null ? 1 : integerOf(step)
  if (stride === 0) throw new TemplateError('The step of a slice cannot be zero.')
  const [lowest, highest] = stride > 0 ? [0, items.length] : [-1, items.length - 1]
  const bound = (given: Value, otherwise: number) => {
    if (given === null) return otherwise
    const index = integerOf(given)
    return Math.max(lowest, Math.min(highest, index < 0 ? index + items.length : index))
  }
  const end = bound(stop, stride > 0 ? highest : lowest)
  const taken: Value[] = []
  for (let at = bound(start, stride > 0 ? lowest : highest); (end - at) * stride > 0; at += stride) {
    taken.push(items[at] as Value)
  }
  return isStr(owner) ? join(taken as Str[]) : sequence(sequenceKind(owner), taken)
}

function storedIn(owner: Value, key: Value): Value | undefined {
  if (owner instanceof Dict) return owner.get(key)
  if (owner instanceof Thing) return isStr(key) ? owner.attributes.get(raw(key)) : undefined
  if (isStr(owner)) return typeof key === 'number' ? characters(owner).at(key) : undefined
  if (!Array.isArray(owner)) return undefined
  if (typeof key === 'number') return owner.at(key)
  return isStr(key) && sequenceKind(owner) === 'group' ? owner[GROUP_FIELDS.indexOf(raw(key))] : undefined
}

function methodsOf(owner: Value): Record<string, Callable> {
  if (isStr(owner)) return STRING_METHODS
  if (owner instanceof Dict) return DICT_METHODS
  return Array.isArray(owner) ? LIST_METHODS : {}
}

function methodOf(owner: Value, name: string): Callable | undefined {
  const methods = methodsOf(owner)
  const method = Object.hasOwn(methods, name) ? methods[name] : undefined
  return method && ((args, named, escaping) => method([owner, ...args], named, escaping))
}

function orMissing(found: Value | undefined, owner: Value, key: Value): Value {
  if (found !== undefined) return found
  const keys = () => (owner instanceof Dict ? owner.keys().map((known) => raw(str(known))) : [])
  return new Missing(raw(str(key)), () => [...keys(), ...Object.keys(methodsOf(owner))])
}
