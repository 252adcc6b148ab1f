import { builtInsFor } from './constructs/index.ts'
import { LANGUAGE, NODES } from './constructs/language.ts'
import { check, fields } from './options/check.ts'
import { flattenVariables } from './options/flatten-variables.ts'
import { DEFAULT_LIMITS } from './options/limits.ts'
import type { MauOptions } from './options/options.ts'
import { checkKeys } from './options/plugins.ts'
import type { Settings } from './options/settings.ts'
import { OPTION_SHAPES } from './options/shapes.ts'
import type { Plugin } from './plugins/plugin.ts'
import { Registry } from './plugins/registry.ts'
import { fileSystem } from './source/file-system.ts'

const HIGHLIGHT_STYLES = { '+': 'add', '-': 'remove', '!': 'important', x: 'error' }

export function settingsFrom(options: MauOptions): Settings {
  check(options, fields(OPTION_SHAPES))
  const { plugins = [], engines = {} } = options
  checkKeys(options, plugins)
  const root = fileSystem?.path.resolve(options.root ?? '.') ?? '/'
  const builtIns = builtInsFor(options)
  const registry = new Registry(LANGUAGE, NODES, builtIns, plugins)
  const filters = [...plugins.flatMap((plugin) => plugin.filters ?? []), ...(options.filters ?? [])]
  const enginesOf = (all: Plugin[]) => all.flatMap((plugin) => Object.entries(plugin.engines ?? {}))
  return {
    ...options,
    root,
    allow: (options.allow ?? []).map((folder) => fileSystem?.path.resolve(root, folder) ?? folder),
    variables: flattenVariables(options.variables ?? {}),
    typedVariables: options.variables ?? {},
    plugins,
    registry,
    aliases: new Map([...registry.aliases(engines), ...Object.entries(options.aliases ?? {})]),
    ownAliases: new Set(Object.keys(options.aliases ?? {})),
    filters: filters.length > 0 ? filters : undefined,
    engines: new Map([...enginesOf(plugins), ...Object.entries(engines)]),
    builtInEngines: new Map(enginesOf(builtIns)),
    targets: Object.assign({}, ...plugins.map((plugin) => plugin.targets), options.targets),
    highlightStyles: new Map(Object.entries({ ...HIGHLIGHT_STYLES, ...options.highlightStyles })),
    highlighter: options.highlighter ?? 'pygments',
    safe: options.safe ?? false,
    components: [],
    knownArguments: new Map(),
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(options.limits ?? {}) },
  }
}

function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values
}
