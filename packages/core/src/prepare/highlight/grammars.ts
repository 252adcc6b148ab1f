import { createShikiPrimitive, type RegexEngine, type ShikiPrimitive } from '@shikijs/primitive'
import { type BundledLanguage, bundledLanguages } from 'shiki/langs'
import { GRAMMARS } from './languages.ts'
import { pygmentsTheme } from './pygments-theme.ts'
import { engineForStudied } from './regex/engine.ts'
import { STUDIED } from './regex/studied.ts'

/** Languages that hold others, which their grammars do not load by themselves. */
const HOSTS = new Set(['markdown', 'mdx', 'vue', 'svelte', 'astro'])

let oniguruma: Promise<RegexEngine> | undefined
const tokenisers = new Map<string, Promise<ShikiPrimitive>>()

/**
 * Shiki with just the grammars that this code needs. Grammars in one Shiki inject rules into each other, so with a
 * shared one a block's colours would depend on which blocks came before it.
 */
export async function tokeniserFor(grammar: string, code: string, forThemes: boolean): Promise<ShikiPrimitive> {
  const embedded = HOSTS.has(grammar) ? (await import('shiki/core')).guessEmbeddedLanguages(code, grammar) : []
  const ids = [...new Set([grammar, ...embedded.flatMap((name) => GRAMMARS.get(name) ?? []).sort()])]
  const key = [forThemes, ...ids].join()
  const tokeniser =
    tokenisers.get(key) ??
    load(
      ids.filter((id) => id !== 'text'),
      forThemes,
    )
  tokenisers.set(key, tokeniser)
  return tokeniser
}

/** One that was stopped in the middle of its work is not to be trusted again. */
export function forgetTokenisers(): void {
  tokenisers.clear()
}

async function load(ids: string[], forThemes: boolean): Promise<ShikiPrimitive> {
  const modules = await Promise.all(ids.map(importGrammar))
  const langs = modules.map((module) => module.default)
  // Themes need all of Shiki's core, which works only with its own copy of the primitive. A dev server may make two.
  const create = forThemes ? (await import('shiki/core')).createShikiPrimitive : createShikiPrimitive
  return create({
    engine: await engineFor(langs.flat().map(({ name }) => name)),
    langs,
    themes: [pygmentsTheme()],
    warnings: false,
  })
}

async function engineFor(grammars: string[]): Promise<RegexEngine> {
  if (grammars.every((name) => name in STUDIED)) return engineForStudied(grammars)
  oniguruma ??= import('shiki/engine/oniguruma').then((module) => module.createOnigurumaEngine(import('shiki/wasm')))
  return oniguruma
}

function importGrammar(id: string) {
  return id === 'mau' ? import('./mau-grammar.ts') : bundledLanguages[id as BundledLanguage]()
}
