import { basename } from 'node:path'
import { errorAt } from '@mau-js/core/internal/diagnostics'
import { digestOf } from '../../digest.ts'
import type { Framework, Island } from '../../framework.ts'
import { BY_PATH } from '../../host.ts'
import type { Page } from '../../page.ts'
import type { LiveModule, ModuleSource } from '../../result.ts'
import { stringLiteral } from '../literal.ts'
import { liveKey } from './items.ts'
import { checkRunnable, codeThatRuns, liveModule, shownFileOf } from './live-module.ts'
import { fileOf, missingComponent } from './mapping.ts'
import type { Slot } from './slots.ts'

type Imported = Extract<Slot, { kind: 'live' | 'mapped' }>

/** How a page's module gets its components and its live blocks. */
export function componentImports(slots: readonly Slot[], page: Page, framework: Framework) {
  const { file, context } = page
  const { imports: by = BY_PATH } = context.host
  const imports: string[] = []
  const components: string[] = []
  const versions: Record<string, string> = {}
  const files: Record<string, string> = {}
  const islands = new Map<string, Island>()
  const live: LiveModule[] = []
  const packages: NonNullable<ModuleSource['packages']> = []

  function specifierOf(slot: Imported): string {
    if (slot.kind === 'live') {
      checkRunnable(slot.node, framework)
      const shown = shownFileOf(slot.node)
      if (shown) return (by.shown ?? by.file)(shown, file)
      const { number: block, node } = slot
      live.push({ block, language: node.language, ...liveModule(page, block) })
      return by.live(file, block, node.language)
    }
    const found = fileOf(slot.mapped, slot.node.position, page)
    if (found) return by.file(found, file)
    packages.push({ specifier: slot.mapped.module, error: missingComponent(slot.mapped, slot.node.position) })
    return slot.mapped.module
  }

  function importOf(specifier: string, exportName: string): string {
    const local = `_part${imports.length}`
    const [name, ...members] = exportName.split('.')
    imports.push(`import ${name === 'default' ? local : `{ ${name} as ${local} }`} from ${JSON.stringify(specifier)}`)
    return [local, ...members].join('.')
  }

  for (const [key, uses] of byKey(slots)) {
    const [slot] = uses
    const plain = slot.kind === 'mapped' ? slot.mapped.plain : undefined
    if (plain?.global !== undefined) {
      if (!framework.hasGlobalComponents) {
        const message = `The option "components" names a global component for "${key}", but only Vue has those.`
        throw errorAt(slot.node.position, 'bad-option', message, 'Give its module with "from".')
      }
      components.push(`[${stringLiteral(key)}]: ${stringLiteral(plain.global)}`)
      continue
    }
    const specifier = specifierOf(slot)
    const exportName = plain?.export ?? 'default'
    const hydrations = uses.map((use) => (use.kind === 'live' ? 'hydrated' : framework.hydrationOf?.(use.props)))
    // Such a module may not even load on a server.
    const isClientOnly = hydrations.every((hydration) => hydration === 'client-only')
    if (hydrations.some(Boolean))
      islands.set(key, { specifier, exportName, hydration: isClientOnly ? 'client-only' : 'hydrated' })
    if (!isClientOnly) components.push(`[${stringLiteral(key)}]: ${importOf(specifier, exportName)}`)
    if (slot.kind === 'live') files[key] = basename(specifier)
    versions[key] = digestOf(specifier + (slot.kind === 'live' ? codeThatRuns(slot.node) : exportName))
  }
  return { imports, components, versions: { components: versions, files }, islands, live, packages }
}

function byKey(slots: readonly Slot[]): Map<string, [Imported, ...Imported[]]> {
  const groups = new Map<string, [Imported, ...Imported[]]>()
  for (const slot of slots) {
    if (slot.kind !== 'live' && slot.kind !== 'mapped') continue
    const key = slot.kind === 'live' ? liveKey(slot.number) : slot.mapped.name
    const group = groups.get(key)
    if (group) group.push(slot)
    else groups.set(key, [slot])
  }
  return groups
}
