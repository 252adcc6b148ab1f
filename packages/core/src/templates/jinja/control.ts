import { didYouMean } from '../../diagnostics/nearest.ts'
import { equal } from './operators.ts'
import type { Scope, Target } from './scope.ts'
import { taking } from './signature.ts'
import { TemplateError } from './template-error.ts'
import { type Callable, Dict, itemsOf, Missing, marked, Thing, tuple, type Value } from './values.ts'

// The numbers are those of a template's bodies.
type Loop = [target: Target, body: number, otherwise: number, keeps: number | null, recursive: boolean]
type Macro = [name: string, parameters: string[], specials: string[], body: number]

export function loop(scope: Scope, over: Value, definition: Loop, depth = 0): string {
  const [target, body, otherwise, keeps, recursive] = definition
  const scopeFor = (item: Value) => {
    const inner = scope.inner()
    inner.assign(target, item)
    return inner
  }
  const items = itemsOf(over).filter((item) => keeps === null || scopeFor(item).render(keeps) !== '')
  if (items.length === 0) return scope.inner().render(otherwise)

  const descend = taking('iterable', (inner) =>
    marked('markup', loop(scope, inner, definition, depth + 1), scope.run.surroundings),
  )
  let last: Value | undefined
  const changed: Callable = (values) => {
    const differs = last === undefined || !equal(last, values)
    last = values
    return differs
  }
  const { length } = items
  const rounds = items.map((item, index) => {
    const neighbour = (name: string, at: number) => (at in items ? (items[at] as Value) : new Missing(name))
    const attributes: Record<string, Value> = {
      index: index + 1,
      index0: index,
      revindex: length - index,
      revindex0: length - index - 1,
      first: index === 0,
      last: index === length - 1,
      length,
      depth: depth + 1,
      depth0: depth,
      previtem: neighbour('previtem', index - 1),
      nextitem: neighbour('nextitem', index + 1),
      cycle: (choices) => choices[index % choices.length] ?? null,
      changed,
    }
    const inner = scopeFor(item)
    inner.own.set('loop', new Thing('loop', Object.entries(attributes), recursive ? descend : undefined))
    return inner.render(body)
  })
  return rounds.join('')
}

export function macro(scope: Scope, [name, parameters, specials, body]: Macro): Callable {
  const accepts = (special: string) => specials.includes(special) && !parameters.includes(special)
  return (args, named, escaping) => {
    const inner = scope.inner()
    const others = new Map(named)
    for (const [index, parameter] of parameters.entries()) {
      const value = index < args.length ? args[index] : others.get(parameter)
      if (index >= args.length) others.delete(parameter)
      inner.own.set(parameter, value === undefined ? new NotGiven(parameter) : value)
    }
    if (accepts('caller')) {
      inner.own.set('caller', others.get('caller') ?? new Missing('caller'))
      others.delete('caller')
    }
    const [unknown] = others.keys()
    if (accepts('kwargs')) inner.own.set('kwargs', new Dict(others))
    else if (unknown)
      throw new TemplateError(`The macro "${name}" takes no argument "${unknown}".`, didYouMean(unknown, parameters))
    if (accepts('varargs')) inner.own.set('varargs', tuple(args.slice(parameters.length)))
    else if (args.length > parameters.length)
      throw new TemplateError(`The macro "${name}" is given too many arguments.`)
    return marked('markup', inner.render(body), escaping)
  }
}

/** A parameter that the call left out. One that was given something undefined keeps that, and not its default. */
export class NotGiven extends Missing {}
