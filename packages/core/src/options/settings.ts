import { fileSystem } from '../source/file-system.ts'
import type { Construct } from '../tree/constructs.ts'
import type { Attributes } from '../tree/nodes.ts'
import { ENGLISH } from '../words/words.ts'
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
  aliases: ReadonlyMap<string, OwnAlias>
  highlightStyles: ReadonlyMap<string, string>
  engines: ReadonlyMap<string, Engine>
  highlighter: Highlighter
  safe: boolean
  limits: Limits
  /** The types of include that have a component of the user's. A bundler plugin adds them. */
  claimedIncludes: Set<string>
  /** Leaves `<< mau` and `<< source` as includes, for a look at one text alone. */
  skipsFiles?: boolean
  /** What arguments lines have been found to mean. */
  knownArguments: Map<string, Attributes>
}

type OwnAlias = Alias & { construct?: Construct }

const ALIASES: Record<string, OwnAlias> = {
  source: { args: { engine: 'source' }, names: ['language'] },
  table: { args: { engine: 'table' } },
  math: { args: { engine: 'math' } },
  diagram: { args: { engine: 'diagram' } },
  mermaid: { args: { engine: 'mermaid' } },
  run: { args: { engine: 'run' }, names: ['language'] },
  note: admonition('note'),
  tip: admonition('tip'),
  important: admonition('important'),
  warning: admonition('warning'),
  caution: admonition('caution'),
  danger: admonition('danger'),
  list: { construct: 'list' },
  steps: { construct: 'steps', subtype: 'steps' },
  tasks: { construct: 'tasks', subtype: 'tasks' },
  tree: { construct: 'tree', subtype: 'tree' },
  cards: { construct: 'cards', subtype: 'cards' },
  card: { construct: 'card', subtype: 'card', names: ['href'] },
  details: { construct: 'details', subtype: 'details', names: ['title'] },
}

function admonition(kind: 'note' | 'tip' | 'important' | 'warning' | 'caution' | 'danger'): Alias {
  return { subtype: 'admonition', args: { class: kind, title: ENGLISH[kind] } }
}

const HIGHLIGHT_STYLES = { '+': 'add', '-': 'remove', '!': 'important', x: 'error' }

export function settingsFrom(options: MauOptions): Settings {
  check(options, fields(OPTION_SHAPES))
  const root = fileSystem?.path.resolve(options.root ?? '.') ?? '/'
  return {
    ...options,
    root,
    allow: (options.allow ?? []).map((folder) => fileSystem?.path.resolve(root, folder) ?? folder),
    variables: flattenVariables(options.variables ?? {}),
    typedVariables: options.variables ?? {},
    aliases: new Map(Object.entries({ ...ALIASES, ...options.aliases })),
    highlightStyles: new Map(Object.entries({ ...HIGHLIGHT_STYLES, ...options.highlightStyles })),
    engines: new Map(Object.entries(options.engines ?? {})),
    highlighter: options.highlighter ?? 'pygments',
    safe: options.safe ?? false,
    claimedIncludes: new Set(),
    knownArguments: new Map(),
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(options.limits ?? {}) },
  }
}

function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values
}
