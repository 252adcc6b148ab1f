import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import type { Context } from './context.ts'

/** A module that emits one file. Its id hides the file's name, whose extension other plugins would act on. */
export const ASSET_ID = /mau-asset:[\w-]+$/

export function idOfAsset(file: string): string {
  return `mau-asset:${Buffer.from(file).toString('base64url')}`
}

export function declareEmittedAsset(name: string, file: string): string {
  return `import ${name} from "${idOfAsset(file)}"`
}

export function fileOfAsset(id: string): string {
  return Buffer.from(id.slice(id.indexOf(':') + 1), 'base64url').toString()
}

/** Gives the reference by which the bundler knows the file's URL. */
export function emitAsset(context: Context, file: string, originalFileName = file): string {
  context.addWatchFile(file)
  return context.emitFile({ type: 'asset', name: basename(file), originalFileName, source: readFileSync(file) })
}
