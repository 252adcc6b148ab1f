import { readYaml, readYamlFile, type YamlMapping } from '../input/yaml.ts'
import { flattenVariables } from '../options/flatten-variables.ts'
import type { Limits } from '../options/limits.ts'
import { type SourceFile, Span } from '../source/source-file.ts'
import { trimSpacesEnd } from './characters.ts'
import type { DocumentState } from './state.ts'
import type { Variables } from './variables.ts'

export interface FrontMatter extends YamlMapping {
  /** The first line after it. */
  next: number
  /** What the files that it names under `variables` hold, once they are read. */
  loaded: Record<string, unknown>[]
}

const KEY = /^(?:[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*|"[^"]*"|'[^']*')[ \t]*:(?:[ \t]|$)/u

/** Two rules with prose between them are not front matter: its first line must look like `key:`. */
export function readFrontMatter(source: SourceFile, limits: Limits): FrontMatter | undefined {
  const isRule = (line: string) => line.startsWith('---') && trimSpacesEnd(line) === '---'
  if (!isRule(source.line(0))) return undefined
  const close = source.lines.findIndex((line, index) => index > 0 && isRule(line))
  if (close < 0) return undefined
  const first = source.lines.slice(1, close).find((line) => !/^\s*(#|$)/.test(line))
  if (first === undefined || !KEY.test(first.trimStart())) return undefined
  const span = new Span(source, source.startOf(1), source.startOf(close))
  return { ...readYaml(span, 'bad-front-matter', limits), next: close + 1, loaded: [] }
}

/** Sets the variables of the files that it names, and then its own. */
export function defineFrontMatter(frontMatter: FrontMatter, document: DocumentState, variables: Variables): void {
  const { limits } = document.settings
  const named = frontMatter.values.variables
  for (const [index, uri] of [named].flat().entries()) {
    if (typeof uri !== 'string') continue
    const at = frontMatter.placeOf(Array.isArray(named) ? ['variables', String(index)] : ['variables'])
    const source = document.readIncluded(uri, at)
    frontMatter.loaded.push(readYamlFile(source, 'bad-variable-file', limits).spelled)
  }
  for (const values of [...frontMatter.loaded, frontMatter.spelled]) {
    for (const [name, value] of flattenVariables(values)) variables.set(name, value)
  }
}
