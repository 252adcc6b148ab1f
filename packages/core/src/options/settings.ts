import { host } from '../source/host.ts'
import type { Attributes } from '../tree/nodes.ts'
import { check, fields } from './check.ts'
import type { Engine } from './engine.ts'
import { flattenVariables } from './flatten-variables.ts'
import { DEFAULT_LIMITS, type Limits } from './limits.ts'
import type { Alias, Highlighter, MauOptions } from './options.ts'
import { OPTION_SHAPES } from './shapes.ts'

/** The options, checked, with their defaults filled in. */
export interface Settings extends Omit<MauOptions, keyof Filled>, Filled {}

interface Filled {
  root: string
  allow: string[]
  variables: ReadonlyMap<string, string>
  /** The option `variables` as it was given, so that templates see its types. */
  typedVariables: Record<string, unknown>
  aliases: ReadonlyMap<string, Alias>
  highlightStyles: ReadonlyMap<string, string>
  engines: ReadonlyMap<string, Engine>
  highlighter: Highlighter
  safe: boolean
  limits: Limits
  /** The types of include that have a component of the user's. A bundler plugin adds them. */
  claimedIncludes: Set<string>
  /** What arguments lines have been found to mean. */
  knownArguments: Map<string, Attributes>
}

const ALIASES: Record<string, Alias> = {
  source: { args: { engine: 'source' }, names: ['language'] },
  table: { args: { engine: 'table' } },
  math: { args: { engine: 'math' } },
  diagram: { args: { engine: 'diagram' } },
  run: { args: { engine: 'run' }, names: ['language'] },
  note: { subtype: 'admonition', args: { class: 'note', title: 'Note' } },
  tip: { subtype: 'admonition', args: { class: 'tip', title: 'Tip' } },
  warning: { subtype: 'admonition', args: { class: 'warning', title: 'Warning' } },
  danger: { subtype: 'admonition', args: { class: 'danger', title: 'Danger' } },
}

const HIGHLIGHT_STYLES = { '+': 'add', '-': 'remove', '!': 'important', x: 'error' }

export function settingsFrom(options: MauOptions): Settings {
  check(options, fields(OPTION_SHAPES))
  const root = host?.path.resolve(options.root ?? '.') ?? '/'
  return {
    ...options,
    root,
    allow: (options.allow ?? []).map((folder) => host?.path.resolve(root, folder) ?? folder),
    variables: flattenVariables(options.variables ?? {}),
    typedVariables: options.variables ?? {},
    aliases: new Map(Object.entries({ ...ALIASES, ...options.aliases })),
    highlightStyles: new Map(Object.entries({ ...HIGHLIGHT_STYLES, ...options.highlightStyles })),
    engines: new Map(Object.entries(options.engines ?? {})),
    highlighter: options.highlighter ?? 'shiki',
    safe: options.safe ?? false,
    claimedIncludes: new Set(),
    knownArguments: new Map(),
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(options.limits ?? {}) },
  }
}

function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values
}
