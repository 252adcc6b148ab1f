import { COMPARISONS, equal, OPERATORS } from './operators.ts'
import { str } from './print.ts'
import { NO_NAMED, taking } from './signature.ts'
import { STRING_METHODS } from './string-methods.ts'
import { isStr, Text } from './text.ts'
import { type Callable, Dict, Float, isNumeric, Missing, Thing, type Value } from './values.ts'

const is = (holds: (value: Value) => boolean) => taking('value', holds)
const leaves = (value: Value, divisor: Value, rest: number) => equal(OPERATORS['%'](value, divisor), rest)
const isSequence = is(
  (value) => isStr(value) || Array.isArray(value) || value instanceof Dict || value instanceof Missing,
)
const comparisons = (operator: keyof typeof COMPARISONS, ...names: string[]) =>
  [operator, ...names].map((name) => [name, taking('value, other', COMPARISONS[operator])])
const inCase = (method: Callable) =>
  taking('value', function (value) {
    return method([str(value)], NO_NAMED, this)
  })

/** What can follow `is`. */
export const TESTS: Record<string, Callable> = {
  defined: is((value) => !(value instanceof Missing)),
  undefined: is((value) => value instanceof Missing),
  none: is((value) => value === null),
  true: is((value) => value === true),
  false: is((value) => value === false),
  boolean: is((value) => typeof value === 'boolean'),
  integer: is((value) => typeof value === 'number'),
  float: is((value) => value instanceof Float),
  number: is(isNumeric),
  string: is(isStr),
  mapping: is((value) => value instanceof Dict),
  sequence: isSequence,
  iterable: isSequence,
  callable: is((value) => typeof value === 'function' || (value instanceof Thing && value.call !== undefined)),
  escaped: is((value) => value instanceof Text && value.pieces.every(({ origin }) => origin === 'markup')),
  lower: inCase(STRING_METHODS.islower),
  upper: inCase(STRING_METHODS.isupper),
  odd: is((value) => leaves(value, 2, 1)),
  even: is((value) => leaves(value, 2, 0)),
  divisibleby: taking('value, num', (value, divisor) => leaves(value, divisor, 0)),
  sameas: taking('value, other', (value, other) => value === other),
  ...Object.fromEntries([
    ...comparisons('in'),
    ...comparisons('==', 'eq', 'equalto'),
    ...comparisons('!=', 'ne'),
    ...comparisons('<', 'lt', 'lessthan'),
    ...comparisons('<=', 'le'),
    ...comparisons('>', 'gt', 'greaterthan'),
    ...comparisons('>=', 'ge'),
  ]),
}
