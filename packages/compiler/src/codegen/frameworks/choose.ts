import { join } from 'node:path'
import type { Position } from '@mau-js/core'
import { errorAt } from '@mau-js/core/internal/diagnostics'
import type { FrameworkName } from '../../config/options.ts'
import { installedPackage, manifestIn, packageAround } from '../../config/packages.ts'
import type { ResolvedConfig } from '../../config/resolve.ts'
import type { Dependencies } from '../../dependencies.ts'
import type { Framework } from '../../framework.ts'
import { preact } from './preact.ts'
import { react } from './react.ts'
import { solid } from './solid.ts'
import { svelte } from './svelte.ts'
import { vue } from './vue.ts'

const FRAMEWORKS: Record<FrameworkName, Framework> = { react, preact, vue, svelte, solid }

/** The framework that the option names, or else the only one that the app depends on. */
export function chooseFramework(config: ResolvedConfig, at: Position, dependencies?: Dependencies): Framework {
  const framework = frameworkOf(config, at, dependencies)
  const { name, dependency, since = '' } = framework
  const folder = installedPackage(dependency, config.root)
  if (folder) dependencies?.note('content', join(folder, 'package.json'))
  const { name: installed, version } = (folder && manifestIn(folder)) || {}
  // Another package may be installed under its name, with version numbers of its own.
  if (installed !== dependency || !version || version.startsWith('0.0.0')) return framework
  if (version.localeCompare(since, 'en', { numeric: true }) >= 0) return framework
  const message = `A component needs ${name} ${since} or later, and this app has ${version}.`
  throw errorAt(at, 'unknown-framework', message, `Upgrade ${name}, or import the document's HTML.`)
}

function frameworkOf({ root, bundler }: ResolvedConfig, at: Position, dependencies?: Dependencies): Framework {
  if (bundler.framework) return FRAMEWORKS[bundler.framework]
  const folder = packageAround(root) ?? root
  dependencies?.note('content', join(folder, 'package.json'))
  const found = frameworksOf(folder)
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
