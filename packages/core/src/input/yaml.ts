import { yaml } from '#yaml'
import { errorAt } from '../diagnostics/diagnostic.ts'
import { isRecord } from '../options/check.ts'
import { type Limits, limitError } from '../options/limits.ts'
import { LARGE_DOCUMENT, memoryToParse, reserveMemory } from '../options/memory.ts'
import { type SourceFile, Span } from '../source/source-file.ts'
import { readPlainYaml } from './plain-yaml.ts'

export interface YamlMapping {
  /** With YAML's types. */
  values: Record<string, unknown>
  /** The same, but a number that would be printed otherwise is text: `7.40` stays `7.40`. */
  spelled: Record<string, unknown>
  /** Where the value with these keys is defined, or else the nearest one around it. */
  placeOf(path: readonly string[]): Span
}

/** What editors and web pages leave in a file. The library's own errors for these name something else. */
const STRAY_SIGNS: [RegExp, message: string, hint: string][] = [
  [/^ *\t/m, 'This line is indented with a tab, which YAML does not allow.', 'Indent it with spaces.'],
  [/(?<=^[ -]*|^ *[\w.-]+:)\u00a0/m, 'YAML does not take this no-break space for a space.', 'Type a plain one.'],
  [/^```.*/m, "This line of Markdown's code fence is not YAML.", 'Take it out.'],
]

/** JSON is YAML too. */
export function readYamlFile(source: SourceFile, errorCode: string, limits: Limits): YamlMapping {
  if (/\.json[c5]?$/i.test(source.name)) refuseComment(source, errorCode)
  return readYaml(new Span(source, 0, source.text.length), errorCode, limits)
}

/** YAML would take it for a part of the next key. */
function refuseComment(source: SourceFile, errorCode: string): void {
  for (const { 0: found, index } of source.text.matchAll(/"(?:[^"\\\n]|\\.)*"?|(?<![\w:])\/[/*].*/g)) {
    if (found[0] === '"') continue
    const hint = 'Take it out, or save the file as YAML, whose comments start with #.'
    throw errorAt(new Span(source, index, index + found.length), errorCode, 'JSON cannot hold a comment.', hint)
  }
}

/** Reads part of a file as a YAML mapping. An error in it has the given code. */
export function readYaml(span: Span, errorCode: string, limits: Limits): YamlMapping {
  const text = span.source.text.slice(span.start, span.end)
  const values = readPlainYaml(text)
  if (!values) return readAnyYaml(span, errorCode, limits)
  let whole: YamlMapping | undefined
  return {
    values,
    spelled: { ...values },
    placeOf(path) {
      whole ??= readAnyYaml(span, errorCode, limits)
      return whole.placeOf(path)
    },
  }
}

/** The library's tree for a megabyte of open brackets would not fit in memory, so the depth is watched as it grows. */
function checkDepth(text: string, span: Span, limits: Limits): void {
  const { Lexer, Parser } = yaml()
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme))
    if (parser.stack.length > limits.nesting + 2) throw limitError(span, limits, 'nesting')
  }
}

function readAnyYaml(span: Span, errorCode: string, limits: Limits): YamlMapping {
  const { isMap, isScalar, isSeq, parseDocument, visit } = yaml()
  const { source, start, end } = span
  const text = source.text.slice(start, end)
  if (text.length > LARGE_DOCUMENT) reserveMemory(memoryToParse(text, 'yaml'), span, limits)
  // A short text does no harm, and is checked once it is a tree.
  if (text.length > 10 * limits.nesting) checkDepth(text, span, limits)
  const within = (from: number, to: number) => new Span(source, Math.min(start + from, end), Math.min(start + to, end))
  // The library looks for a repeated key in quadratic time, so that is done below.
  const document = parseDocument(text, { prettyErrors: false, uniqueKeys: false, merge: true })
  const [firstError] = document.errors
  if (firstError) {
    for (const [pattern, message, hint] of STRAY_SIGNS) {
      const found = pattern.exec(text)
      // After the error, it may be part of a value.
      if (found && found.index <= firstError.pos[1] + 1)
        throw errorAt(within(found.index, found.index + found[0].length), errorCode, message, hint)
    }
    const hint = 'A value that holds ": " or starts with a special character needs quotes.'
    throw errorAt(within(...firstError.pos), errorCode, `This is not valid YAML: ${firstError.message}.`, hint)
  }

  visit(document, {
    Collection(_key, collection, path) {
      // The path holds a pair as well as a map for each level.
      if (path.length > 2 * limits.nesting) throw limitError(span, limits, 'nesting')
      const seen = new Set<unknown>()
      for (const { key } of isMap(collection) ? collection.items : []) {
        if (!isScalar(key) || !key.range) continue
        const place = within(key.range[0], key.range[1])
        if (seen.has(key.value)) throw errorAt(place, errorCode, `The key "${key.value}" is given twice.`)
        seen.add(key.value)
      }
    },
  })

  const toRecord = (): Record<string, unknown> => {
    let values: unknown
    try {
      values = document.toJS() ?? {}
      // An alias inside its own anchor makes a circle, which neither a variable nor a module can hold.
      JSON.stringify(values)
    } catch (error) {
      throw errorAt(span, errorCode, `This YAML cannot be used: ${(error as Error).message.split('\n')[0]}.`)
    }
    if (!isRecord(values)) throw errorAt(span, errorCode, 'This YAML must be a mapping, with lines like "key: value".')
    return values
  }

  const values = toRecord()
  visit(document, {
    Scalar(key, scalar) {
      const { value, source: spelling } = scalar
      if (key !== 'key' && typeof value === 'number' && String(value) !== spelling) scalar.value = spelling
    },
  })

  function placeOf(path: readonly string[]): Span {
    let node: unknown = document.contents
    let range: readonly number[] = [0, 0]
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined
      node = isSeq(node) ? node.items[Number(step)] : pair?.value
      const named = pair?.key ?? node
      if (isScalar(named) || isMap(named) || isSeq(named)) range = named.range ?? range
    }
    return within(range[0] ?? 0, range[1] ?? 0)
  }

  return { values, spelled: toRecord(), placeOf }
}
