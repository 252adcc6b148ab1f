import { ERROR_CODES, WARNING_CODES } from '../diagnostics/codes.ts'
import { errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Plugin } from '../plugins/plugin.ts'
import { ENGLISH } from '../words/words.ts'
import {
  anything,
  callback,
  check,
  either,
  fields,
  flag,
  IN_CODE,
  isRecord,
  listOf,
  mapOf,
  oneOf,
  optional,
  type PlaceOfOption,
  type Shape,
  text,
} from './check.ts'
import { CUSTOM_TARGET_SHAPE } from './custom-target.ts'
import type { MauOptions } from './options.ts'

const scalar: Shape = {
  expected: 'a string, a number or a boolean',
  fits: (value) => ['string', 'number', 'boolean'].includes(typeof value),
}

export const ALIAS_SHAPE = fields({ args: mapOf(scalar), names: listOf(text), subtype: text })
export const STRINGS_SHAPE = mapOf(optional(either(text, mapOf(optional(text)))))

const parameters = mapOf(
  fields({
    description: text,
    required: flag,
    named: flag,
    values: listOf(text),
    refersTo: either(text, listOf(text)),
    is: oneOf('path', 'url', 'language', 'region', 'id', 'footnote', 'group', 'chain'),
    markup: flag,
  }),
)

const construct = fields(
  {
    kind: oneOf('block', 'macro', 'include'),
    description: text,
    parameters,
    tags: mapOf(text),
    takesOthers: flag,
    invisible: flag,
    content: oneOf('nodes', 'text', 'list', 'outline', 'list-or-nodes', 'table'),
    alias: ALIAS_SHAPE,
    language: text,
    marks: listOf(text),
    heading: callback,
    symbols: callback,
    parse: callback,
    transform: callback,
    render: mapOf(callback),
  },
  ['kind'],
)

const plugin = fields(
  {
    name: text,
    version: text,
    options: anything,
    constructs: mapOf(either(construct, listOf(construct))),
    extends: mapOf(fields({ parameters, tags: mapOf(text) })),
    symbols: callback,
    language: callback,
    findHeader: callback,
    filters: listOf(callback),
    prepare: callback,
    engines: mapOf(callback),
    targets: mapOf(CUSTOM_TARGET_SHAPE),
    views: mapOf(callback),
    html: callback,
    css: either(text, callback),
    strings: STRINGS_SHAPE,
    codes: listOf(text),
  } satisfies Record<keyof Plugin, Shape>,
  ['name'],
)

/** A mistake in a plugin is told by the plugin's name, not by its place in the list. */
export const PLUGIN_SHAPE: Shape = {
  expected: 'a plugin, which is an object. If it is made by a function, call that',
  fits: isRecord,
  inspect(value: Record<string, unknown>, path, at) {
    const named = typeof value.name === 'string' ? [...path.slice(0, -1), value.name] : path
    check(value, plugin, () => at(path), named)
    const taken = Object.keys(value.views ?? {}).find((name) => /^(?:page|live|meta|ast|component|raw|url)$/.test(name))
    if (taken)
      throw errorAt(
        at(path),
        'bad-option',
        `The plugin "${value.name}" cannot have a view "${taken}": that name is taken.`,
      )
  },
}

/** The keys of `warnings` and `strings` may come from plugins, so they are checked once all of those are known. */
export function checkKeys({ warnings = {}, strings = {} }: MauOptions, plugins: Plugin[] = [], at = IN_CODE): void {
  const lowerable = [...WARNING_CODES, ...plugins.flatMap(({ codes = [] }) => codes)]
  for (const [code, level] of Object.entries(warnings)) {
    if (lowerable.includes(code)) continue
    const place = at(['warnings', code])
    if (!ERROR_CODES.includes(code)) {
      const hint = didYouMean(code, [...lowerable, ...ERROR_CODES]) ?? `They are ${lowerable.join(', ')}.`
      throw errorAt(place, 'bad-option', `There is no warning with the code "${code}".`, hint)
    }
    if (level !== undefined && level !== 'error')
      throw errorAt(place, 'bad-option', `"${code}" is always an error, and cannot be set to "${level}".`)
  }
  checkWords(strings, plugins, at)
}

function checkWords(strings: object, plugins: Plugin[], at: PlaceOfOption): void {
  const namesIn = (words: object): string[] =>
    Object.entries(words).flatMap(([name, word]) => (isRecord(word) ? namesIn(word) : name))
  const names = [ENGLISH, ...plugins.map((one) => one.strings ?? {})].flatMap(namesIn)
  const words = fields(Object.fromEntries(names.map((name) => [name, text])))
  check(strings, Object.values(strings).some(isRecord) ? mapOf(words) : words, at, ['strings'])
}
