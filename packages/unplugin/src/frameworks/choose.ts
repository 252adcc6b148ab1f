import type { Position } from '@mau-js/core'
import { errorAt } from '@mau-js/core/internal/diagnostics'
import type { FrameworkName } from '../options.ts'
import { manifestIn, packageAround } from '../workshop/packages.ts'
import type { Setup } from '../workshop/setup.ts'
import type { Framework } from './framework.ts'
import { preact } from './preact.ts'
import { react } from './react.ts'
import { solid } from './solid.ts'
import { svelte } from './svelte.ts'
import { vue } from './vue.ts'

const FRAMEWORKS: Record<FrameworkName, Framework> = { react, preact, vue, svelte, solid }

/** The framework that the option names, or else the only one that the app depends on. */
export function chooseFramework({ root, bundler }: Setup, at: Position): Framework {
  if (bundler.framework) return FRAMEWORKS[bundler.framework]
  const found = frameworksOf(packageAround(root) ?? root)
  const [only] = found
  if (only && found.length === 1) return FRAMEWORKS[only]
  const choices = (only ? found : Object.keys(FRAMEWORKS)).map((name) => `"${name}"`).join(' or ')
  const message = `A component needs a framework, and this app depends on ${only ? found.join(' and ') : 'none'}.`
  throw errorAt(at, 'unknown-framework', message, `Set the option "framework" to ${choices}.`)
}

function frameworksOf(folder: string): FrameworkName[] {
  const { dependencies, devDependencies, peerDependencies } = manifestIn(folder) ?? {}
  const all = { ...dependencies, ...devDependencies, ...peerDependencies }
  const names = (Object.keys(FRAMEWORKS) as FrameworkName[]).filter((name) => FRAMEWORKS[name].dependency in all)
  // An app may install Preact under React's name.
  return names.filter((name) => !all[FRAMEWORKS[name].dependency]?.startsWith('npm:@preact/'))
}
