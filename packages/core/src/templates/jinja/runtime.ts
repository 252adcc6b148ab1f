import { attributeOf, calledOn, itemOf, sliceOf } from './access.ts'
import { dictOf } from './collection-methods.ts'
import { loop, macro, NotGiven } from './control.ts'
import { FILTERS } from './filters.ts'
import { COMPARISONS, OPERATORS } from './operators.ts'
import { adopt, block, extend, include, module } from './pages.ts'
import { str, written } from './print.ts'
import type { Scope, Target } from './scope.ts'
import { NO_NAMED, pick } from './signature.ts'
import { TESTS } from './tests.ts'
import { raw, Text } from './text.ts'
import {
  type Callable,
  Dict,
  exact,
  Float,
  isTrue,
  itemsOf,
  Missing,
  marked,
  Thing,
  tuple,
  type Value,
  wrongKind,
} from './values.ts'

/** The name is empty, `*`, `**` or that of a parameter. */
type Argument = [name: string, value: Value]

function invoke(scope: Scope, callable: Callable, args: Value[], given: Argument[]): Value {
  if (given.length === 0) return callable(args, NO_NAMED, scope.run.surroundings)
  const named = new Map<string, Value>()
  for (const [name, value] of given) {
    if (name === '') args.push(value)
    else if (name === '*') args.push(...itemsOf(value))
    else if (name !== '**') named.set(name, value)
    else for (const [key, item] of dictOf([value], NO_NAMED).items()) named.set(raw(str(key)), item)
  }
  return callable(args, named, scope.run.surroundings)
}

/** The operations that a translated template is made of. Nunjucks knows them as its filters. */
export const RUNTIME = {
  at(scope: Scope, place: number): Scope {
    scope.run.place = scope.template.places[place]
    return scope
  },
  print({ run: { surroundings } }: Scope, value: Value, attribute: string): string {
    const refused = attribute !== '' && value instanceof Text && !surroundings.allowsUrl(value.raw, attribute)
    return refused ? '' : written(value, surroundings)
  },

  integer: (digits: string) => exact(Number(digits)),
  float: (digits: string) => new Float(Number(digits)),
  tuple,
  dict: (pairs: [Value, Value][]) => new Dict(pairs),
  missing: (name: string) => new Missing(name),
  variable: (scope: Scope, name: string) => scope.get(name),
  attribute: attributeOf,
  method: calledOn,
  item: itemOf,
  slice: (owner: Value, start: Value, stop: Value, step: Value = null) => sliceOf(owner, start, stop, step),

  isTrue,
  isFalse: (value: Value) => !isTrue(value),
  holds: (_scope: Scope, value: Value) => isTrue(value),
  wrapIf: (value: Value, truth: boolean) => isTrue(value) === truth && [value],
  unwrap: ([value]: [Value]) => value,
  operate: (left: Value, operator: keyof typeof OPERATORS, right: Value) => OPERATORS[operator](left, right),
  compare: (first: Value, ...chain: [keyof typeof COMPARISONS, Value][]) =>
    chain.every(([operator, right], index) =>
      COMPARISONS[operator](index === 0 ? first : (chain[index - 1]?.[1] as Value), right),
    ),

  filter: (scope: Scope, name: string, value: Value, given: Argument[]) =>
    invoke(scope, pick(FILTERS, name, 'filter'), [value], given),
  test: (scope: Scope, name: string, value: Value, given: Argument[]) =>
    invoke(scope, pick(TESTS, name, 'test'), [value], given),
  call(scope: Scope, callee: Value, given: Argument[], caller?: Callable): Value {
    const callable = callee instanceof Thing ? callee.call : callee
    if (typeof callable !== 'function') throw wrongKind(callee, 'something to call')
    return invoke(scope, callable, [], caller ? [...given, ['caller', caller]] : given)
  },

  assign(scope: Scope, target: Target, value: Value): string {
    scope.assign(target, value)
    return ''
  },
  within(scope: Scope, pairs: [Target, Value][], body: number): string {
    const inner = scope.inner()
    for (const [target, value] of pairs) inner.assign(target, value)
    return inner.render(body)
  },
  capture: (scope: Scope, body: number) => marked('markup', scope.inner().render(body), scope.run.surroundings),
  lacks: (scope: Scope, parameter: string) => scope.own.get(parameter) instanceof NotGiven,
  loop,
  macro,
  include,
  module,
  adopt,
  extend,
  block,
}
