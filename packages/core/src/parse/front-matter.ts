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

export function readFrontMatter(source: SourceFile, limits: Limits): FrontMatter | undefined {
  const close = closingRule(source)
  return close === undefined ? undefined : readUpTo(close, source, limits)
}

/** Reads a file's front matter and defines its variables. One that has an error counts as empty. */
export function takeFrontMatter(
  source: SourceFile,
  document: DocumentState,
  variables: Variables,
): FrontMatter | undefined {
  const close = closingRule(source)
  if (close === undefined) return undefined
  const frontMatter = document.recovery.attempt(() => readUpTo(close, source, document.settings.limits))
  if (frontMatter) {
    defineFrontMatter(frontMatter, document, variables)
    return frontMatter
  }
  const words: string[] =
    source.lines
      .slice(1, close)
      .join(' ')
      .match(/[\w+-]+/g) ?? []
  variables.lose(words.includes('variables') ? undefined : words)
  if (!source.includedAt) document.recovery.lostMetadata = true
  return { values: {}, spelled: {}, placeOf: () => source.lineSpan(0), next: close + 1, loaded: [] }
}

/** Two rules with prose between them are not front matter: its first line must look like `key:`. */
export function closingRule(source: SourceFile): number | undefined {
  const isRule = (line: string) => line.startsWith('---') && trimSpacesEnd(line) === '---'
  if (!isRule(source.line(0))) return undefined
  const close = source.lines.findIndex((line, index) => index > 0 && isRule(line))
  if (close < 0) return undefined
  const first = source.lines.slice(1, close).find((line) => !/^\s*(#|$)/.test(line))
  return first !== undefined && KEY.test(first.trimStart()) ? close : undefined
}

function readUpTo(close: number, source: SourceFile, limits: Limits): FrontMatter {
  const span = new Span(source, source.startOf(1), source.startOf(close))
  return { ...readYaml(span, 'bad-front-matter', limits), next: close + 1, loaded: [] }
}

/** Sets the variables of the files that it names, and then its own. */
function defineFrontMatter(frontMatter: FrontMatter, document: DocumentState, variables: Variables): void {
  const { limits } = document.settings
  const named = frontMatter.values.variables
  for (const [index, uri] of [named].flat().entries()) {
    if (typeof uri !== 'string') continue
    const at = frontMatter.placeOf(Array.isArray(named) ? ['variables', String(index)] : ['variables'])
    const file = document.recovery.attempt(() =>
      readYamlFile(document.readIncluded(uri, at), 'bad-variable-file', limits),
    )
    if (file) frontMatter.loaded.push(file.spelled)
    else variables.lose()
  }
  for (const values of [...frontMatter.loaded, frontMatter.spelled]) {
    for (const [name, value] of flattenVariables(values)) variables.set(name, value)
  }
}
