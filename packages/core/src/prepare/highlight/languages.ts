import { bundledLanguagesInfo } from 'shiki/langs'
import { PYGMENTS_NAMES } from './pygments-names.ts'

/** Every name of a language, with the id of its grammar. */
export const GRAMMARS = new Map<string, string>([
  ['mau', 'mau'],
  ...PYGMENTS_NAMES,
  ...bundledLanguagesInfo.flatMap(({ id, aliases = [] }) => [id, ...aliases].map((name) => [name, id] as const)),
])
