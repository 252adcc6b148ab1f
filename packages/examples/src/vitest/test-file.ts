import { type Instrumented, RUNTIME } from './instrument.ts'
import { type Loaded, MappedCode } from './mapped-code.ts'
import type { Suite, Test, TestedExample } from './suite.ts'

const quote = JSON.stringify

/** The id is that of the file in which the code is written, so that packages are found from there. */
export function idOf({ key, modules }: TestedExample, instrumented: Instrumented): string {
  const file = instrumented.module.lines[0]?.place.file.replaceAll('\\', '/')
  return `${file}?mau-example=${key}-${modules.indexOf(instrumented)}&lang.${instrumented.language}`
}

/** What Vitest runs for a document. `related` are the files that its examples import. */
export function testFileOf({ examples, tests, sources }: Suite, related: string[]): Loaded {
  const code = new MappedCode()
  code.add(`import { describe, expect, test } from 'vitest'\nimport { Run } from ${quote(RUNTIME)}\n`)
  // `vitest related` and `--changed` follow only imports of files that are on the disk.
  code.add(`export const related = () => [${related.map((file) => `import(${quote(file)})`).join(', ')}]\n`)

  for (const [index, example] of examples.entries()) {
    const { key, modules, checks } = example
    const parses = modules.every((module) => module.code)
    const loads = modules.map((module) => `() => import(${quote(idOf(example, module))})`)
    code.add(
      `const run${index} = new Run('${key}', ${index}, expect, ${parses ? `[${loads.join(', ')}]` : undefined}, [\n`,
    )
    // An error that is made here has the check's place in the document as its stack.
    for (const { check, at } of checks) code.add(`{ ...${quote(check)}, at: new Error() },\n`, at)
    code.add('])\n')
  }

  let open: string[] = []
  for (const { names, at, example, block } of withDistinctNames(tests)) {
    const suites = names.slice(0, -1)
    const differing = open.findIndex((name, depth) => name !== suites[depth])
    const shared = differing < 0 ? open.length : differing
    code.add('})\n'.repeat(open.length - shared))
    for (const name of suites.slice(shared)) code.add(`describe(${quote(name)}, () => {\n`, at)
    // Examples take turns, since they share the console.
    code.add(
      `test(${quote(names.at(-1))}, { concurrent: false }, ({ task }) => run${example}.test(${block}, task))\n`,
      at,
    )
    open = suites
  }
  code.add('})\n'.repeat(open.length))
  if (tests.length === 0) code.add(`test.skip('No block has #test')\n`)
  return code.finish(sources)
}

function withDistinctNames(tests: Test[]): Test[] {
  const counts = new Map<string, number>()
  return tests.map((test) => {
    const key = quote(test.names)
    const count = (counts.get(key) ?? 0) + 1
    counts.set(key, count)
    return count === 1 ? test : { ...test, names: test.names.with(-1, `${test.names.at(-1)} (${count})`) }
  })
}
