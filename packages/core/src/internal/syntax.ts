// The pieces of the grammar, for an editor that must read text which does not parse yet.
export { type Argument, splitArguments } from '../parse/argument-list.ts'
export { BUILT_IN_INCLUDES } from '../parse/blocks/include.ts'
export { closingBacktick } from '../parse/characters.ts'
export { closingRule } from '../parse/front-matter.ts'
export { MacroFinder } from '../parse/inline/macro-finder.ts'
export { BUILT_IN_MACROS } from '../parse/inline/macros.ts'
export { Excerpt } from '../parse/inline/passage.ts'
export { closerOf, findClosers, HEADER, INCLUDE, kindOf, VARIABLE } from '../parse/lines.ts'
export { SourceFile } from '../source/source-file.ts'
export { readName } from '../templates/names.ts'

/** Every name by which a language can be highlighted. */
export async function languageNames(): Promise<string[]> {
  return [...(await import('../prepare/highlight/languages.ts')).GRAMMARS.keys(), 'text']
}
