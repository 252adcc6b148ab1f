import { dirname, extname, resolve } from 'node:path'
import type { MauOptions, Plugin } from '@mau-js/core'
import { liesIn, statOf } from '@mau-js/core/internal/files'
import { BUILT_IN_TARGETS, type Target } from '@mau-js/core/internal/pipeline'
import { locate } from './choose-target.ts'
import type { Flags } from './flags.ts'
import { usageError } from './messages.ts'

const PACKAGE = '@mau-js/book'
const FORMATS = ['pdf', 'epub', 'typ']

function extensionOf({ outputFile = '' }: Flags): string {
  return statOf(outputFile)?.isDirectory() ? '' : extname(outputFile).slice(1).toLowerCase()
}

/** The config's plugins, and the one for books if the command asks for a format that only it makes. */
export async function pluginsFor(flags: Flags, { plugins = [], targets = {} }: MauOptions): Promise<Plugin[]> {
  const format = flags.target ?? extensionOf(flags)
  const isMade = plugins
    .flatMap((plugin) => Object.entries(plugin.targets ?? {}))
    .some(([name, { extension }]) => format === (flags.target ? name : extension))
  const isConfigured = plugins.some(({ name }) => name === 'book') || Object.hasOwn(targets, flags.target ?? '')
  if (!FORMATS.includes(format) || isMade || isConfigured) return plugins
  const url = locate(PACKAGE)
  if (!url) {
    const hint = `Install it with: npm install --save-dev ${PACKAGE}`
    throw usageError('missing-library', `A .${format} file is made by the package ${PACKAGE}.`, hint)
  }
  return [...plugins, (await import(url)).default()]
}

/** Chapters find each other through the index, which ends at the root. So a book elsewhere brings its own. */
export function rootFor([path, other]: readonly string[], flags: Flags): string {
  const isBook = path && !other && !flags.configFile && FORMATS.includes(flags.target ?? extensionOf(flags))
  return isBook && statOf(path)?.isFile() && !liesIn(process.cwd(), resolve(path))
    ? dirname(resolve(path))
    : process.cwd()
}

/** No reader would open it. */
export function refuseTextAsBook(flags: Flags, { name }: Target): void {
  const extension = extensionOf(flags)
  if (!BUILT_IN_TARGETS.includes(name) || (extension !== 'pdf' && extension !== 'epub')) return
  const hint = flags.target ? 'Leave out "-t", or name another file.' : 'Name a target that makes it with "-t".'
  throw usageError('bad-output', `The target "${name}" does not make a .${extension} file.`, hint)
}
