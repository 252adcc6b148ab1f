import { equal, order } from './operators.ts'
import { repr } from './print.ts'
import { taking } from './signature.ts'
import { TemplateError } from './template-error.ts'
import { raw } from './text.ts'
import { type Callable, Dict, integerOf, isTrue, itemsOf, type Named, sequence, type Value } from './values.ts'

/** Python's `dict(…)`. */
export function dictOf([from = []]: Value[], named: Named): Dict {
  const pairs = from instanceof Dict ? from.items() : itemsOf(from).map((pair) => unpacked(pair, 2) as [Value, Value])
  return new Dict([...pairs, ...named])
}

export function unpacked(value: Value, count: number): Value[] {
  const items = itemsOf(value)
  if (items.length !== count) throw new TemplateError(`Expected ${count} values to unpack, not ${items.length}.`)
  return items
}

/** A method is only ever looked up on a value of its own kind. */
function method<Self extends Value>(parameters: string, run: (self: Self, ...args: Value[]) => Value): Callable {
  return taking(`self, ${parameters}`, (self, ...args) => run(self as Self, ...args))
}

/** What changes a list gives `None`. */
function change(parameters: string, run: (list: Value[], ...args: Value[]) => unknown): Callable {
  return method<Value[]>(parameters, (list, ...args) => {
    run(list, ...args)
    return null
  })
}

function indexIn(list: Value[], item: Value): number {
  const index = list.findIndex((held) => equal(held, item))
  if (index < 0) throw new TemplateError(`${raw(repr(item))} is not in the list.`)
  return index
}

export const LIST_METHODS: Record<string, Callable> = {
  append: change('item', (list, item) => list.push(item)),
  extend: change('items', (list, items) => list.push(...itemsOf(items))),
  insert: change('index, item', (list, index, item) => list.splice(integerOf(index), 0, item)),
  remove: change('item', (list, item) => list.splice(indexIn(list, item), 1)),
  reverse: change('', (list) => list.reverse()),
  clear: change('', (list) => list.splice(0)),
  sort: change('reverse?', (list, reverse = false) =>
    list.sort((a, b) => (isTrue(reverse) ? order(b, a) : order(a, b))),
  ),
  pop: method<Value[]>('index?', (list, index = -1) => {
    if (list.at(integerOf(index)) === undefined) throw new TemplateError('There is no such item to pop.')
    return list.splice(integerOf(index), 1)[0] as Value
  }),
  index: method('item', indexIn),
  count: method<Value[]>('item', (list, item) => list.filter((held) => equal(held, item)).length),
  copy: method<Value[]>('', (list) => [...list]),
}

export const DICT_METHODS: Record<string, Callable> = {
  items: method<Dict>('', (dict) => sequence('view', dict.items())),
  keys: method<Dict>('', (dict) => sequence('view', dict.keys())),
  values: method<Dict>('', (dict) =>
    sequence(
      'view',
      dict.items().map(([, value]) => value),
    ),
  ),
  get: method<Dict>('key, default?', (dict, key, fallback = null) =>
    dict.has(key) ? (dict.get(key) as Value) : fallback,
  ),
  copy: method<Dict>('', (dict) => dict.copy()),
  pop: method<Dict>('key, default?', (dict, key, fallback) => {
    const value = dict.has(key) ? dict.get(key) : fallback
    if (value === undefined) throw new TemplateError(`There is no key ${raw(repr(key))}.`)
    dict.delete(key)
    return value
  }),
  setdefault: method<Dict>('key, default?', (dict, key, fallback = null) => {
    if (!dict.has(key)) dict.set(key, fallback)
    return dict.get(key) as Value
  }),
  update: ([self, ...args], named) => {
    for (const [key, value] of dictOf(args, named).items()) (self as Dict).set(key, value)
    return null
  },
}
