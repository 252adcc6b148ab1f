import type { Construct } from '../plugins/construct.ts'
import type { Plugin } from '../plugins/plugin.ts'
import { ENGLISH } from '../words/words.ts'
import { named } from './built-in.ts'

const KINDS = {
  note: 'A note',
  tip: 'A tip',
  important: 'Something not to miss',
  warning: 'A warning',
  caution: 'A word of caution',
  danger: 'A danger',
}

function note([kind, what]: [string, string]): [string, Construct] {
  const alias = { subtype: 'admonition', args: { class: kind, title: ENGLISH[kind as keyof typeof KINDS] } }
  const parameters = { title: named('In place of its kind.'), icon: named('The CSS classes of an icon.') }
  return [kind, { kind: 'block', description: `${what}, in a box.`, alias, parameters, takesOthers: true }]
}

/** Aliases of the language's `[*admonition]`, which every target knows. */
export const notes: Plugin = { name: 'notes', constructs: Object.fromEntries(Object.entries(KINDS).map(note)) }
