import type { Plugin } from '../plugins/plugin.ts'
import type { Registry, TaggingAlias } from '../plugins/registry.ts'
import type { Selector } from '../templates/selector.ts'
import type { Attributes } from '../tree/nodes.ts'
import type { Engine } from './engine.ts'
import type { Limits } from './limits.ts'
import type { Highlighter, MauOptions } from './options.ts'

/** The options, checked, with their defaults and with what their plugins bring. */
export interface Settings extends Omit<MauOptions, keyof Filled>, Filled {}

interface Filled {
  root: string
  allow: string[]
  variables: ReadonlyMap<string, string>
  /** The option `variables` as it was given, so that templates see its types. */
  typedVariables: Record<string, unknown>
  plugins: Plugin[]
  registry: Registry
  aliases: ReadonlyMap<string, TaggingAlias>
  /** The names of those that the option `aliases` gives. */
  ownAliases: ReadonlySet<string>
  highlightStyles: ReadonlyMap<string, string>
  /** The user's and their plugins', which win over the built-in ones. */
  engines: ReadonlyMap<string, Engine>
  builtInEngines: ReadonlyMap<string, Engine>
  highlighter: Highlighter
  safe: boolean
  limits: Limits
  /** The nodes that have a component of the user's. The compiler adds them. */
  components: Selector[]
  /** Leaves `<< mau` and `<< source` as includes, for a look at one text alone. */
  skipsFiles?: boolean
  /** What arguments lines have been found to mean. */
  knownArguments: Map<string, Attributes>
}

/** The plugin that brought a filter, an engine or a target. */
export function pluginWith(part: unknown, { plugins }: Settings): Plugin | undefined {
  return plugins.find(({ filters = [], engines = {}, targets = {} }) =>
    [...filters, ...Object.values(engines), ...Object.values(targets)].some((own) => own === part),
  )
}

/** For a message: `The engine "keys"`, with its plugin if it has one. */
export function culprit(what: string, part: unknown, settings: Settings): string {
  const plugin = pluginWith(part, settings)
  return plugin ? `${what} of the plugin "${plugin.name}"` : what
}
