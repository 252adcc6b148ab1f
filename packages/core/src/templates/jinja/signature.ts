import { didYouMean } from '../../diagnostics/nearest.ts'
import { TemplateError } from './template-error.ts'
import type { Callable, Escaping, Named, Value } from './values.ts'

export const NO_NAMED: Named = new Map()

/** A function with Python's parameters, such as `'text, width?'`, which can be given in order or by name. */
export function taking(parameters: string, run: (this: Escaping, ...args: Value[]) => Value): Callable {
  const declared = parameters.split(', ').filter(Boolean)
  const names = declared.map((name) => name.replace('?', ''))
  return (args, named, escaping) => {
    if (args.length > names.length) throw new TemplateError('There are too many arguments.')
    const bound = [...args]
    for (const [name, value] of named) {
      const index = names.indexOf(name)
      if (index < 0) throw new TemplateError(`There is no argument "${name}".`, didYouMean(name, names))
      if (index < args.length) throw new TemplateError(`The argument "${name}" is given twice.`)
      bound[index] = value
    }
    const lacking = declared.find((name, index) => bound[index] === undefined && !name.endsWith('?'))
    if (lacking) throw new TemplateError(`The argument "${lacking}" is missing.`)
    return run.apply(escaping, bound)
  }
}

/** Finds a filter, a test or a method by its name. */
export function pick(table: Record<string, Callable>, name: string, what: string): Callable {
  if (Object.hasOwn(table, name)) return table[name] as Callable
  throw new TemplateError(`The ${what} "${name}" is not supported.`, didYouMean(name, Object.keys(table)))
}
