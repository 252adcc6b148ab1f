// For an editor, which must read text that does not parse yet.
export { scan } from '../syntax/scan.ts'
export type { Occurrence, Syntax } from '../syntax/syntax.ts'
export { readName } from '../templates/names.ts'

/** Every name by which a language can be highlighted. */
export async function languageNames(): Promise<string[]> {
  return [...(await import('../prepare/highlight/languages.ts')).GRAMMARS.keys(), 'text']
}
