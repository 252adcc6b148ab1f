import { percentFormat, repeated } from './format.ts'
import { str } from './print.ts'
import { checkedSize, TemplateError } from './template-error.ts'
import { isStr, join, raw } from './text.ts'
import {
  Dict,
  exact,
  Float,
  integerOf,
  isNumeric,
  itemsOf,
  kindOf,
  Missing,
  numberOf,
  sequence,
  sequenceKind,
  strOf,
  type Value,
} from './values.ts'

type Operator<Result> = (left: Value, right: Value) => Result

export function equal(left: Value, right: Value): boolean {
  if (isStr(left) && isStr(right)) return raw(left) === raw(right)
  if (isNumeric(left) && isNumeric(right)) return numberOf(left) === numberOf(right)
  if (Array.isArray(left) && Array.isArray(right)) {
    const alike = left.length === right.length && sequenceKind(left) === sequenceKind(right)
    return alike && left.every((item, index) => equal(item, right[index] as Value))
  }
  if (left instanceof Dict && right instanceof Dict) {
    const shared = ([key, value]: [Value, Value]) => right.has(key) && equal(value, right.get(key) as Value)
    return left.size === right.size && left.items().every(shared)
  }
  return left === right || (left instanceof Missing && right instanceof Missing)
}

/** Below zero when `left` comes first. */
export function order(left: Value, right: Value): number {
  if (isNumeric(left) && isNumeric(right)) return numberOf(left) - numberOf(right)
  if (isStr(left) && isStr(right)) return Number(raw(left) > raw(right)) - Number(raw(left) < raw(right))
  if (!Array.isArray(left) || !Array.isArray(right)) throw mismatch('compare', left, right)
  const index = left.findIndex((item, at) => at < right.length && !equal(item, right[at] as Value))
  return index < 0 ? left.length - right.length : order(left[index] as Value, right[index] as Value)
}

function contains(whole: Value, part: Value): boolean {
  if (isStr(whole)) return raw(whole).includes(raw(strOf(part)))
  return whole instanceof Dict ? whole.has(part) : itemsOf(whole).some((item) => equal(item, part))
}

export const COMPARISONS = {
  '==': equal,
  '!=': (left, right) => !equal(left, right),
  '<': (left, right) => order(left, right) < 0,
  '<=': (left, right) => order(left, right) <= 0,
  '>': (left, right) => order(left, right) > 0,
  '>=': (left, right) => order(left, right) >= 0,
  in: (left, right) => contains(right, left),
  'not in': (left, right) => !contains(right, left),
} satisfies Record<string, Operator<boolean>>

function arithmetic(verb: string, calculate: (left: number, right: number) => number): Operator<Value> {
  return (left, right) => {
    if (!isNumeric(left) || !isNumeric(right)) throw mismatch(verb, left, right)
    if (verb === 'divide' && numberOf(right) === 0) throw new TemplateError('This divides by zero.')
    const result = calculate(numberOf(left), numberOf(right))
    return left instanceof Float || right instanceof Float ? new Float(result) : exact(result)
  }
}

const sum = arithmetic('add', (left, right) => left + right)
const product = arithmetic('multiply', (left, right) => left * right)
const quotient = arithmetic('divide', (left, right) => left / right)
const power = arithmetic('raise', (left, right) => left ** right)
// Python's remainder has the sign of the divisor.
const remainder = arithmetic('divide', (left, right) => (left % right) + ((left % right) * right < 0 ? right : 0))
const asFloat = (value: Value) => (isNumeric(value) ? new Float(numberOf(value)) : value)

function multiply(left: Value, right: Value): Value {
  if (isStr(left)) return repeated(left, integerOf(right))
  if (!Array.isArray(left))
    return isStr(right) || Array.isArray(right) ? multiply(right, integerOf(left)) : product(left, right)
  const length = checkedSize(left.length * integerOf(right))
  return sequence(
    sequenceKind(left),
    Array.from({ length }, (_, index) => left[index % left.length] as Value),
  )
}

export const OPERATORS = {
  '+': (left, right) => {
    if (isStr(left) && isStr(right)) return join([left, right])
    if (Array.isArray(left) && Array.isArray(right)) return sequence(sequenceKind(left), [...left, ...right])
    return sum(left, right)
  },
  '-': arithmetic('subtract', (left, right) => left - right),
  '*': multiply,
  '/': (left, right) => quotient(asFloat(left), right),
  '//': arithmetic('divide', (left, right) => Math.floor(left / right)),
  '%': (left, right) => (isStr(left) ? percentFormat(left, right) : remainder(left, right)),
  '**': (left, right) => power(isNumeric(right) && numberOf(right) < 0 ? asFloat(left) : left, right),
  '~': (left, right) => join([str(left), str(right)]),
} satisfies Record<string, Operator<Value>>

function mismatch(verb: string, left: Value, right: Value): TemplateError {
  const missing = [left, right].find((value) => value instanceof Missing)
  const hint = isStr(left) !== isStr(right) ? 'Join text with "~", or make it a number with "| int".' : undefined
  return missing?.error() ?? new TemplateError(`Cannot ${verb} ${kindOf(left)} and ${kindOf(right)}.`, hint)
}
