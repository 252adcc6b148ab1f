import type { RegexEngine } from 'shiki/core'
import { Line } from './line.ts'
import { Pattern } from './pattern.ts'
import { Scanner } from './scanner.ts'
import { STUDIED } from './studied.ts'
import { keyOfPattern, type Studies } from './study.ts'
import { translate } from './translation.ts'

const loaded = new Map<string, Studies>()
const patterns = new Map<string, Pattern>()

/** Shiki's tokeniser asks an engine which of a rule's patterns matches first. This one serves the studied grammars. */
export async function engineForStudied(grammars: string[]): Promise<RegexEngine> {
  const load = async (name: string) => {
    const module = await STUDIED[name]?.()
    if (module && !loaded.has(name)) loaded.set(name, JSON.parse(module.default))
  }
  await Promise.all(grammars.map(load))
  return {
    createScanner: (written: string[]) => new Scanner(written.map((one) => patterns.get(one) ?? newPattern(one))),
    createString: (content: string) => new Line(content),
  } as RegexEngine
}

function newPattern(written: string): Pattern {
  const key = keyOfPattern(written)
  const studies = [...loaded.values()].find(({ patterns }) => Object.hasOwn(patterns, key))
  // Some patterns are made from the code itself, such as the end of a heredoc.
  const pattern = new Pattern(studies?.patterns[key] ?? translate(written), studies)
  patterns.set(written, pattern)
  return pattern
}
