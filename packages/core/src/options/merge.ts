import { isRecord } from './check.ts'
import type { MauOptions } from './options.ts'

type Values = Record<string, unknown>

/** How many levels of each option are maps that merge. An alias, a target or a schema is replaced whole. */
const MERGED_LEVELS: Partial<Record<keyof MauOptions, number>> = {
  variables: 100,
  templates: 2,
  aliases: 1,
  highlightStyles: 1,
  metadata: 1,
  engines: 1,
  targets: 1,
  limits: 1,
  warnings: 1,
}

/** Options in code win. Maps merge key by key, and lists are replaced, but for the plugins, which are joined. */
export function mergeOptions<InCode extends MauOptions>(fromFile: MauOptions, inCode: InCode): MauOptions & InCode {
  const levelsOf = (key: string) => MERGED_LEVELS[key as keyof MauOptions] ?? 0
  const merged = mergeMaps(fromFile as Values, inCode as Values, levelsOf) as MauOptions & InCode
  if (!fromFile.plugins || !inCode.plugins) return merged
  const plugins = new Map([...fromFile.plugins, ...inCode.plugins].map((plugin) => [plugin.name, plugin]))
  return { ...merged, plugins: [...plugins.values()] }
}

export function mergeVariables(weaker: Values, stronger: Values): Values {
  return mergeOptions({ variables: weaker }, { variables: stronger }).variables
}

function mergeMaps(weaker: Values, stronger: Values, levelsOf: (key: string) => number): Values {
  const merged = new Map(Object.entries(weaker))
  for (const [key, value] of Object.entries(stronger)) {
    if (value === undefined) continue
    const before = merged.get(key)
    const levels = levelsOf(key)
    const merges = levels > 0 && isMap(before) && isMap(value)
    merged.set(key, merges ? mergeMaps(before, value, () => levels - 1) : value)
  }
  return Object.fromEntries(merged)
}

function isMap(value: unknown): value is Values {
  return isRecord(value) && !(value instanceof Date)
}
