import { attributeOf, pathOf } from './access.ts'
import { LIST_FILTERS, withDefault } from './list-filters.ts'
import { MARKUP_FILTERS } from './markup-filters.ts'
import { NUMBER_FILTERS } from './number-filters.ts'
import { pick, taking } from './signature.ts'
import { TemplateError } from './template-error.ts'
import { raw } from './text.ts'
import { TEXT_FILTERS } from './text-filters.ts'
import { type Callable, Dict, isTrue, itemsOf, Missing, sequence, strOf } from './values.ts'

const orDefault = taking('value, default_value?, boolean?', (value, fallback = '', alsoIfFalse = false) =>
  value instanceof Missing || (isTrue(alsoIfFalse) && !isTrue(value)) ? fallback : value,
)

const map: Callable = ([value = null, name, ...args], named, escaping) => {
  const items = isTrue(value) ? itemsOf(value) : []
  if (name !== undefined) {
    const each = pick(FILTERS, raw(strOf(name)), 'filter')
    return sequence(
      'generator',
      items.map((item) => each([item, ...args], named, escaping)),
    )
  }
  const attribute = named.get('attribute')
  if (attribute === undefined) throw new TemplateError('"map" needs the name of a filter, or attribute=.')
  return sequence(
    'generator',
    items.map((item) => withDefault(pathOf(item, attribute), named.get('default'))),
  )
}

/** What can follow `|`. */
export const FILTERS: Record<string, Callable> = {
  ...TEXT_FILTERS,
  ...MARKUP_FILTERS,
  ...NUMBER_FILTERS,
  ...LIST_FILTERS,
  default: orDefault,
  d: orDefault,
  map,
  attr: taking('obj, name', (owner, name) => attributeOf(owner instanceof Dict ? new Dict() : owner, raw(strOf(name)))),
}
