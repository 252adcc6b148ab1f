import type { Alias } from '../../plugins/construct.ts'
import type { Registry } from '../../plugins/registry.ts'
import type { Attributes, Node } from '../../tree/nodes.ts'
import type { Protect } from './plainest.ts'

const NEEDS_QUOTES = /^$|^["\s]|\s$|,/
const LOOKS_NAMED = /^[A-Za-z_][\w.:-]*[ \t]*=/
const HAS_PREFIX = /^[#*@]./
/** The variable pass copies escapes and closed verbatim, and reads only the braces outside them. */
const VARIABLE_OPENER = /\\.|`(?:\\.|[^\\`])*`|\{(?=\{|[\w.+-]+\})/g

/** Whether a value gets the quotes that only its surroundings can make necessary. */
type Quoting = (value: string) => boolean

/** Reading takes a carriage return for a line break too. */
export const oneLine = (text: string) => text.replace(/\r\n?|\n/g, ' ')

export function escapeVariables(text: string, protect: Protect = () => true): string {
  return oneLine(text).replace(VARIABLE_OPENER, (found) => (found === '{' && protect('{') ? '\\{' : found))
}

export function quoted(value: string): string {
  return `"${value.replaceAll('"', '\\"')}"`
}

export function value(text: string, wantsQuotes: boolean): string {
  // A backslash would escape the closing quote, or the comma that follows.
  if (text.endsWith('\\')) return `${text.replaceAll(',', '\\,')} `
  return wantsQuotes || NEEDS_QUOTES.test(text) ? quoted(text) : text
}

export function unnamed(text: string, wantsQuotes: boolean): string {
  return value(text, wantsQuotes || LOOKS_NAMED.test(text))
}

/** What a node's arguments must say: its attributes, and those of its fields that came from arguments. */
export interface Arguments extends Attributes {
  /** The alias that they must be written with. */
  alias?: string | undefined
}

export function argumentsOf(
  node: Node,
  registry: Registry,
  fields: Record<string, string | undefined> = {},
  args: string[] = [],
): Arguments {
  const { attributes } = node
  const given = Object.entries(fields).filter((entry): entry is [string, string] => entry[1] !== undefined)
  const kwargs = Object.fromEntries([
    ...given,
    ...Object.entries(attributes.kwargs).filter(([key]) => !given.some(([name]) => name === key)),
  ])
  return { ...attributes, args: [...args, ...attributes.args], kwargs, alias: registry.tagged(node)?.name }
}

/** With the alias that says the most of them. */
export function argumentList(
  all: Arguments,
  aliases: ReadonlyMap<string, Alias>,
  literal: (text: string) => string = escapeVariables,
  wantsQuotes: Quoting = (text) => text.includes(']'),
): string {
  const name = all.alias ?? bestAlias(all, aliases)
  const alias = name === undefined ? undefined : aliases.get(name)
  const kwargs = new Map(Object.entries(all.kwargs))
  for (const [key, given] of Object.entries(alias?.args ?? {}))
    if (kwargs.get(key) === String(given)) kwargs.delete(key)

  // The first unnamed values go to the names of the alias.
  const leading: string[] = []
  for (const key of alias?.names ?? []) {
    const given = kwargs.get(key)
    if (given === undefined) break
    leading.push(given)
    kwargs.delete(key)
  }
  return [
    ...(name === undefined ? [] : [`@${name}`]),
    ...(all.subtype === null || all.subtype === alias?.subtype ? [] : [prefixed('*', literal(all.subtype))]),
    ...[...leading, ...all.args].map((text) => unnamed(literal(text), wantsQuotes(text) || HAS_PREFIX.test(text))),
    ...all.tags.map((tag) => prefixed('#', literal(tag))),
    ...all.internalTags.filter((tag) => tag !== all.alias).map((tag) => prefixed('#mau:', literal(tag))),
    ...[...kwargs].map(([key, text]) => `${key}=${value(literal(text), wantsQuotes(text))}`),
  ].join(', ')
}

/** Quotes would make it an unnamed value. */
function prefixed(prefix: string, name: string): string {
  return prefix + name.replaceAll(',', '\\,')
}

function bestAlias({ args, kwargs, subtype }: Arguments, aliases: ReadonlyMap<string, Alias>): string | undefined {
  let best: { name: string; saved: number } | undefined
  for (const [name, alias] of aliases) {
    const defaults = Object.entries(alias.args ?? {})
    const saved = defaults.filter(([key, given]) => kwargs[key] === String(given)).length
    const fits =
      defaults.every(([key]) => Object.hasOwn(kwargs, key)) &&
      (alias.subtype === undefined || alias.subtype === subtype) &&
      (args.length === 0 || (alias.names ?? []).every((key) => Object.hasOwn(kwargs, key)))
    if (fits && saved > (best?.saved ?? 0)) best = { name, saved }
  }
  return best?.name
}
