import { PLAIN } from './highlight.ts'
import { GRAMMARS } from './languages.ts'
import { SESSIONS } from './sessions.ts'

/** Whether code in this language gets no `unknown-language` warning, even without grammars of the user's. */
export function isKnownLanguage(language: string): boolean {
  const name = language.toLowerCase()
  return name === 'ansi' || PLAIN.has(name) || SESSIONS.has(name) || GRAMMARS.has(name)
}
