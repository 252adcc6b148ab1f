import { type SourceFile, Span } from '../input/source-file.ts'
import { readYaml, type YamlMapping } from '../input/yaml.ts'
import type { Limits } from '../options/limits.ts'
import { trimSpacesEnd } from './characters.ts'

export interface FrontMatter extends YamlMapping {
  /** The first line after it. */
  next: number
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
  return { ...readYaml(span, 'bad-front-matter', limits), next: close + 1 }
}
