import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import mauGrammars from '@mau-js/core/grammar'
import { statOf } from '@mau-js/core/internal/files'
import type { AstroConfig } from 'astro'
import type { StarlightConfig } from './types.ts'

const CONFIG_MODULE = /^\0virtual:astro-expressive-code\/config$/
const SHARED = 'astro-mau.expressive-code'

const MAY_HOLD_BLOCKS = /\.(?:mau|mdx?|mdoc|markdown|astro)$/
/** The word by itself, which may name a language, or a document that is shown as source. */
const NAMES_MAU = /(?<![\w./#-])mau(?![\w:./-])|source:.*\.mau\b/

/**
 * Whether a site may have a block of Mau itself. The grammar is worth leaving out: Expressive Code hashes it for every
 * block, and loads all the languages that it embeds.
 */
export function mayShowMau(srcDir: URL): boolean {
  const folder = fileURLToPath(srcDir)
  if (!existsSync(folder)) return false
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => join(folder, path))
    .some((file) => MAY_HOLD_BLOCKS.test(file) && statOf(file)?.isFile() && NAMES_MAU.test(readFileSync(file, 'utf8')))
}

/** Expressive Code's options, with the grammar for a block of Mau itself. */
export function withMauGrammar(options: unknown): object {
  const { shiki, ...others }: { shiki?: boolean | { langs?: unknown[] } } =
    typeof options === 'object' ? { ...options } : {}
  const own = typeof shiki === 'object' ? shiki : {}
  return { ...others, shiki: shiki !== false && { ...own, langs: [...mauGrammars, ...(own.langs ?? [])] } }
}

/**
 * A Vite plugin. Expressive Code's component gets the site's options as JSON, and refuses them if they held a function.
 * A page that is rendered in this process can have those options as they are.
 */
export function shareFunctions(options: object) {
  const withFunctions = Object.entries(options).filter(([, value]) => holdsFunction(value))
  Reflect.set(globalThis, Symbol.for(SHARED), Object.fromEntries(withFunctions))
  const assign = `\nObject.assign(ecIntegrationOptions, globalThis[Symbol.for('${SHARED}')])`
  return {
    name: 'astro-mau:expressive-code',
    transform: {
      filter: { id: CONFIG_MODULE },
      handler: (code: string, id: string) =>
        withFunctions.length > 0 && CONFIG_MODULE.test(id) ? { code: code + assign, map: null } : undefined,
    },
  }
}

/** A page that is rendered on demand, or in Cloudflare's runtime, is in a process that has none of the functions. */
export function canUseExpressiveCode(
  { expressiveCode, prerender }: StarlightConfig,
  { adapter }: AstroConfig,
): boolean {
  const isElsewhere = prerender === false || adapter?.name === '@astrojs/cloudflare'
  return expressiveCode !== false && !(isElsewhere && holdsFunction(expressiveCode))
}

function holdsFunction(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || value === null || seen.has(value)) return typeof value === 'function'
  seen.add(value)
  return Object.values(value).some((held) => holdsFunction(held, seen))
}
