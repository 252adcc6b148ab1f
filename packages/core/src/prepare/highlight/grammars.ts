import {
  createHighlighterCore,
  guessEmbeddedLanguages,
  type HighlighterCore,
  type LanguageRegistration,
  type RegexEngine,
} from 'shiki/core'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { type BundledLanguage, bundledLanguages } from 'shiki/langs'
import { GRAMMARS } from './languages.ts'
import { pygmentsTheme } from './pygments-theme.ts'
import { languagesIncludedBy, type UserGrammar } from './user-grammars.ts'

/** Languages that hold others, which their grammars do not load by themselves. */
const HOSTS = new Set(['markdown', 'mdx', 'vue', 'svelte', 'astro'])

let oniguruma: Promise<RegexEngine> | undefined
const tokenisers = new Map<string, Promise<HighlighterCore>>()

/**
 * Shiki with just the grammars that this code needs. Grammars in one Shiki inject rules into each other, so with a
 * shared one a block's colours would depend on which blocks came before it.
 */
export function tokeniserFor(grammar: string, code: string): Promise<HighlighterCore> {
  const embedded = embeddedIn(grammar, code)
  const ids = [...new Set([grammar, ...embedded.flatMap((name) => GRAMMARS.get(name) ?? []).sort()])]
  const key = ids.join()
  const tokeniser = tokenisers.get(key) ?? load(ids.filter((id) => id !== 'text'))
  tokenisers.set(key, tokeniser)
  return tokeniser
}

function embeddedIn(grammar: string, code: string): string[] {
  if (grammar !== 'mau') return HOSTS.has(grammar) ? guessEmbeddedLanguages(code, grammar) : []
  const named = code.match(/(?<=^\[@(?:source|run), *(?:language=)?)[\w+#-]+/gm) ?? []
  return [...named, ...(code.startsWith('---') ? ['yaml'] : []), ...(code.includes('engine=raw') ? ['html'] : [])]
}

/** Shiki with the user's grammars, and ours for the languages that they include. */
export function tokeniserWith({ all, digest }: UserGrammar): Promise<HighlighterCore> {
  const ids = () => languagesIncludedBy(all).flatMap((name) => GRAMMARS.get(name) ?? [])
  // Shiki writes into the grammars that it is given.
  const tokeniser = tokenisers.get(digest) ?? load(ids(), structuredClone(all) as unknown as LanguageRegistration[])
  tokenisers.set(digest, tokeniser)
  return tokeniser
}

/** One that was stopped in the middle of its work is not to be trusted again. */
export function forgetTokenisers(): void {
  tokenisers.clear()
}

async function load(ids: string[], users: LanguageRegistration[] = []): Promise<HighlighterCore> {
  // Not Shiki's JavaScript engine: some grammars take exponential time on ordinary code, and only Oniguruma gives up.
  oniguruma ??= createOnigurumaEngine(wasmFromDisk() ?? import('shiki/wasm'))
  const langs = [...(await Promise.all(ids.map(importGrammar))).map((module) => module.default), users]
  return createHighlighterCore({ engine: oniguruma, langs, themes: [pygmentsTheme()], warnings: false })
}

/** Shiki's module holds it in base64, which takes longer to decode than all else here takes to load. */
function wasmFromDisk(): Uint8Array<ArrayBuffer> | undefined {
  try {
    const { resolve } = process.getBuiltinModule('node:module').createRequire(import.meta.url)
    return process.getBuiltinModule('node:fs').readFileSync(resolve('shiki/onig.wasm'))
  } catch {
    // In a browser, or in a bundle.
    return undefined
  }
}

function importGrammar(id: string) {
  return id === 'mau' ? import('./mau-grammar.ts') : bundledLanguages[id as BundledLanguage]()
}
