import { pathOf } from './access.ts'
import { equal, OPERATORS, order } from './operators.ts'
import { str } from './print.ts'
import { pick, taking } from './signature.ts'
import { checkedSize, TemplateError } from './template-error.ts'
import { TESTS } from './tests.ts'
import { characters, isStr, join, raw } from './text.ts'
import {
  type Callable,
  Dict,
  hashOf,
  integerOf,
  isTrue,
  itemsOf,
  Missing,
  sequence,
  strOf,
  type Value,
  wrongKind,
} from './values.ts'

const generator = (items: Value[]) => sequence('generator', items)

function filter(parameters: string, run: (items: Value[], ...args: Value[]) => Value): Callable {
  return taking(`value, ${parameters}`, (value, ...args) => run(itemsOf(value), ...args))
}

/** What an item is compared by. Jinja ignores case unless it is told otherwise. */
function keyOf(item: Value, attribute: Value, caseSensitive: Value): Value {
  const key = pathOf(item, attribute)
  return isStr(key) && !isTrue(caseSensitive) ? raw(key).toLowerCase() : key
}

function sorted(items: Value[], key: (item: Value) => Value, reverse: Value = false): Value[] {
  const direction = isTrue(reverse) ? -1 : 1
  return items.toSorted((a, b) => direction * order(key(a), key(b)))
}

function end(index: 0 | -1): Callable {
  return filter('', (items) =>
    items.length > 0 ? (items.at(index) as Value) : new Missing('the item of an empty list'),
  )
}

function extreme(greatest: boolean): Callable {
  return filter('case_sensitive?, attribute?', (items, caseSensitive = false, attribute = null) => {
    const [best = new Missing('the item of an empty list')] = sorted(
      items,
      (item) => keyOf(item, attribute, caseSensitive),
      greatest,
    )
    return best
  })
}

function selecting(wanted: boolean, byAttribute: boolean): Callable {
  return ([value = null, ...given], named, escaping) => {
    const [attribute = null, name, ...args] = byAttribute ? given : [null, ...given]
    const test: Callable = name === undefined ? ([item]) => isTrue(item) : pick(TESTS, raw(strOf(name)), 'test')
    const items = isTrue(value) ? itemsOf(value) : []
    return generator(items.filter((item) => test([pathOf(item, attribute), ...args], named, escaping) === wanted))
  }
}

export function withDefault(value: Value, fallback: Value | undefined): Value {
  return value instanceof Missing ? (fallback ?? value) : value
}

function groupBy(items: Value[], attribute: Value, fallback: Value = null, caseSensitive: Value = false): Value {
  const grouperOf = (item: Value) => withDefault(pathOf(item, attribute), fallback)
  const key = (item: Value) => keyOf(grouperOf(item), null, caseSensitive)
  const groups: [Value, Value[]][] = []
  for (const item of sorted(items, key)) {
    const members = groups.at(-1)?.[1]
    if (members && equal(key(members[0] as Value), key(item))) members.push(item)
    else groups.push(sequence<[Value, Value[]]>('group', [grouperOf(item), [item]]))
  }
  return groups
}

function batch(items: Value[], count: Value, filler: Value = null): Value {
  const size = checkedSize(integerOf(count))
  if (size === 0) throw new TemplateError('A batch needs room for at least one item.')
  const rows = Array.from({ length: Math.ceil(items.length / size) }, (_, row) =>
    items.slice(row * size, (row + 1) * size),
  )
  const last = rows.at(-1)
  while (filler !== null && last && last.length < size) last.push(filler)
  return generator(rows)
}

function columns(items: Value[], count: Value, filler: Value = null): Value {
  const length = checkedSize(integerOf(count))
  const longer = items.length % length
  const startOf = (column: number) => column * Math.floor(items.length / length) + Math.min(column, longer)
  const padding = (column: number) => (filler !== null && column >= longer ? [filler] : [])
  return generator(
    Array.from({ length }, (_, column) => [...items.slice(startOf(column), startOf(column + 1)), ...padding(column)]),
  )
}

function pairsOf(value: Value): Value[] {
  if (!(value instanceof Dict)) throw wrongKind(value, 'a dict')
  return value.items()
}

const length = filter('', (items) => items.length)

export const LIST_FILTERS: Record<string, Callable> = {
  length,
  count: length,
  list: filter('', (items) => [...items]),
  first: end(0),
  last: end(-1),
  min: extreme(false),
  max: extreme(true),
  reverse: taking('value', (value) =>
    isStr(value) ? join(characters(value).reverse()) : generator(itemsOf(value).toReversed()),
  ),
  join: filter('d?, attribute?', (items, separator = '', attribute = null) =>
    join(
      items.map((item) => str(pathOf(item, attribute))),
      str(separator),
    ),
  ),
  sum: filter('attribute?, start?', (items, attribute = null, start = 0) =>
    items.reduce((total, item) => OPERATORS['+'](total, pathOf(item, attribute)), start),
  ),
  sort: filter(
    'reverse?, case_sensitive?, attribute?',
    (items, reverse = false, caseSensitive = false, attribute = null) => {
      const attributes = isStr(attribute) ? raw(attribute).split(',') : [attribute]
      return sorted(items, (item) => attributes.map((one) => keyOf(item, one, caseSensitive)), reverse)
    },
  ),
  unique: filter('case_sensitive?, attribute?', (items, caseSensitive = false, attribute = null) => {
    const seen = new Set<string>()
    return generator(items.filter((item) => seen.size < seen.add(hashOf(keyOf(item, attribute, caseSensitive))).size))
  }),
  dictsort: taking(
    'value, case_sensitive?, by?, reverse?',
    (value, caseSensitive = false, by = 'key', reverse = false) => {
      const index = ['key', 'value'].indexOf(raw(strOf(by)))
      if (index < 0) throw new TemplateError('A dict is sorted by "key" or by "value".')
      return sorted(pairsOf(value), (pair) => keyOf(pair, index, caseSensitive), reverse)
    },
  ),
  items: taking('value', (value) => generator(value instanceof Missing ? [] : pairsOf(value))),
  groupby: filter('attribute, default?, case_sensitive?', groupBy),
  batch: filter('linecount, fill_with?', batch),
  slice: filter('slices, fill_with?', columns),
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),
}
