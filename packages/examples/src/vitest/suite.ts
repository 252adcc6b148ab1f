import { accessSync, constants } from 'node:fs'
import { dirname } from 'node:path'
import type { ParseResult } from '@mau-js/compiler'
import { MauError, type NodeOf, type Position } from '@mau-js/core'
import type { Example, Place } from '../example/example.ts'
import { gatherExamples, hasTag } from '../example/gather.ts'
import { type Instrumented, instrument, type PlacedCheck } from './instrument.ts'
import { type Entry, outlineOf } from './outline.ts'

export interface TestedExample {
  /** By which its modules find its run. */
  key: string
  modules: Instrumented[]
  checks: (PlacedCheck & { output?: NodeOf<'engine'> })[]
}

export interface Test {
  names: string[]
  at: Place
  example: number
  block: number
}

/** The tests of one document, as it was when it was read. */
export interface Suite extends Pick<ParseResult, 'sources' | 'dependencies'> {
  file: string
  examples: TestedExample[]
  tests: Test[]
}

/** A chain is one module, so all of its blocks are tests if one is. Throws if the document has an error. */
export function suiteOf(
  file: string,
  key: string,
  { document, sources, dependencies, diagnostics }: ParseResult,
): Suite {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map((facts) => new MauError(facts))
  if (!document || errors.length > 0) throw failure(errors)

  const outline = outlineOf(document)
  const read = (path: string) => sources.get(path) ?? ''
  const found = gatherExamples(document.tree, { root: dirname(file), read, report() {} }).filter(({ blocks }) =>
    blocks.some(({ node }) => node.type === 'source' && hasTag(node, 'test')),
  )
  const examples = found.map((example, index) => tested(example, `${key}-${index}`, outline, sources))
  const tests = outline.flatMap(({ node, names }): Test[] => {
    const at = placeOf(node.position)
    for (const [example, { blocks }] of found.entries()) {
      const block = blocks.findIndex((one) => one.node === node)
      if (block >= 0) return [{ names, at, example, block }]
    }
    if (!hasTag(node, 'test')) return []
    const message = `#test is for TypeScript, TSX, JavaScript and JSX, not for "${node.language}".`
    const checks: PlacedCheck[] = [{ check: { kind: 'invalid', block: 0, message }, at }]
    return [
      { names, at, example: examples.push({ key: `${key}-${examples.length}`, modules: [], checks }) - 1, block: 0 },
    ]
  })
  return { file, sources, dependencies, examples, tests }
}

function tested(example: Example, key: string, outline: Entry[], sources: Suite['sources']): TestedExample {
  const checks: TestedExample['checks'] = []
  const modules = example.modules
    .filter(({ path, lines }) => lines.length > 0 && !/\.d\.[cm]?ts$/.test(path))
    .map((module) => instrument(module, example, key, checks))

  for (const [block, { node }] of example.blocks.entries()) {
    const [output, ...more] = outline.find((entry) => entry.node === node)?.outputs ?? []
    if (output)
      checks.push({ check: { kind: 'output', block, expected: output.value }, at: placeOf(output.position), output })
    for (const { position } of more)
      checks.push({
        check: { kind: 'invalid', block, message: 'The example above has an output already.' },
        at: placeOf(position),
      })
  }
  for (const placed of checks)
    if (placed.check.kind === 'value' || placed.check.kind === 'output')
      placed.check.readOnly = whyReadOnly(placed, sources)
  return { key, modules, checks }
}

function whyReadOnly({ at, written }: PlacedCheck, sources: Suite['sources']): string | undefined {
  try {
    accessSync(at.file, constants.W_OK)
  } catch {
    return 'its file is read-only'
  }
  if (!written) return undefined
  const line = sources.get(at.file)?.split('\n')[at.line - 1] ?? ''
  const isAsWritten =
    line.slice(0, written.from.column - 1).endsWith(written.before) &&
    line.slice(written.from.column - 1).startsWith(written.after)
  return isAsWritten ? undefined : 'a variable or a filter has changed its line'
}

function placeOf({ file, line, column }: Position): Place {
  return { file, line, column }
}

/** The place in the document is the useful stack. */
export function failure(errors: MauError[]): Error {
  const error = new Error(errors.join('\n\n'))
  return Object.assign(error, { name: 'MauError', stack: `MauError: ${error.message}` })
}
