import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import type { Names } from './jinja/scope.ts'
import { type Escaping, fromData, Lazy, type Value } from './jinja/values.ts'

export function escapingFor({ extension, escape: escapeText }: Target, { safe }: Settings): Escaping {
  // Our own HTML has no attribute in single quotes, but a template may.
  const inAnyQuotes = escapeText && ((text: string) => escapeText(text).replaceAll("'", '&#39;'))
  return { escape: extension === 'html' ? inAnyQuotes : escapeText, strict: safe }
}

/** Fields as the names that a template reads. Each is converted when it is first asked for. */
export function namesOf(fields: Record<string, unknown>, escaping: Escaping): Names {
  const read = new Map<string, Value>()
  return {
    find(name) {
      if (!read.has(name) && Object.hasOwn(fields, name)) {
        const field = fields[name]
        read.set(name, field instanceof Lazy ? Lazy.read(field) : fromData(field, escaping))
      }
      return read.get(name)
    },
    all: () => Object.keys(fields),
  }
}
