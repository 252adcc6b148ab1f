import { isAbsolute, resolve } from 'node:path'
import type { MauError, Node, Position } from '@mau-js/core'
import { errorAt } from '@mau-js/core/internal/diagnostics'
import { parseSelector, rank, type Selector, selects } from '@mau-js/core/internal/pipeline'
import type { PlainComponent } from '../../config/components.ts'
import type { Page } from '../../page.ts'

/** One entry of the option `components`, or a component of the host's theme. */
export interface Mapped {
  name: string
  /** For a global component, the name that the app has registered. */
  module: string
  /** It is there if the component knows nothing of Mau. */
  plain?: PlainComponent
}

const ENDINGS = ['', '.tsx', '.ts', '.jsx', '.js', '.mjs', '.vue', '.svelte']

/** Gives the entry that a node belongs to, by the same precedence as templates have. */
export function componentChooser({
  context,
  compilation,
}: Page): (node: Node, parent: Node | undefined) => Mapped | undefined {
  const entries = Object.entries(context.config.bundler.components ?? {}).map(
    ([name, option]): Mapped & { selector: Selector } => {
      const selector = parseSelector(name)
      const entry =
        typeof option === 'string' ? { module: option } : { module: option.global ?? option.from, plain: option }
      if (!('problem' in selector)) return { name, selector, ...entry }
      const message = `"${name}" in the option "components" is not a selector: ${selector.problem}.`
      const hint = selector.nearest && `Did you mean "${selector.nearest}"?`
      throw errorAt(compilation.document.tree.position, 'bad-option', message, hint)
    },
  )
  const ranked = rank(entries, context.pipeline.prefixesOf(compilation))
  return (node, parent) => ranked.get(node.type)?.find(({ selector }) => selects(selector, node, parent))
}

/** The file that a path from the root names. A package or an alias is for the bundler to find, and gives nothing. */
export function fileOf(mapped: Mapped, at: Position, { context, dependencies }: Page): string | undefined {
  if (!mapped.module.startsWith('.') && !isAbsolute(mapped.module)) return undefined
  const path = resolve(context.config.root, mapped.module)
  // TypeScript has its files imported as `.js`.
  const stems = [path, resolve(path, 'index'), path.replace(/\.jsx?$/, '')]
  const candidates = stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))
  const found = candidates.find((candidate) => dependencies.note('kind', candidate) === 'file')
  if (found) return found
  for (const candidate of candidates) dependencies.add(candidate)
  throw missingComponent(mapped, at)
}

export function missingComponent({ name, module }: Mapped, at: Position): MauError {
  const message = `Cannot find the module "${module}", which the option "components" gives for "${name}".`
  return errorAt(at, 'missing-component', message, 'A path starts with "./", and at the root.')
}
