import { type Example, type Flag, type Line, type Problem, placeIn } from '../example/example.ts'
import { hasTag } from '../example/gather.ts'
import { locatorOf, type Piece } from './locate.ts'
import type { Answer, Hover } from './question.ts'

/** The flags that are not TypeScript's. */
const OWN_FLAGS = ['errors', 'noErrors', 'noErrorsCutted', 'noErrorValidation', 'noStaticSemanticInfo', 'keepNotations']

/** What the checker's answer means for an example. */
export interface Verdict {
  problems: Problem[]
  /** Those that the example is there to show. */
  errors: { pieces: Piece[]; message: string }[]
  hovers: (Piece & { hover: Hover })[]
  /** The answers to `// ^?`. */
  pins: (Piece & { hover: Hover })[]
}

export function compilerFlagsOf({ flags }: Example): Flag[] {
  return flags.filter(({ name }) => !OWN_FLAGS.includes(name))
}

export function judge(example: Example, answer: Answer): Verdict {
  const locate = locatorOf(example)
  const hovers = answer.hovers.flatMap(({ ranges, ...hover }) =>
    ranges.flatMap(locate).map((piece) => ({ ...piece, hover })),
  )
  const { problems, errors } = judgeErrors(example, answer)

  for (const { message, ...at } of answer.configErrors) problems.push(typeError(message, at))
  for (const [index, message] of answer.badFlags) {
    const { name, line } = compilerFlagsOf(example)[index] as Flag
    problems.push(notation(`The notation "@${name}" is ignored. ${message}`, line))
  }
  const pins = example.pointers.flatMap(({ kind, line, target, start }) => {
    if (kind !== 'query') return []
    const found = hovers.find((name) => name.line === target && name.start <= start && start < name.end)
    if (!found) problems.push(notation('There is no name with a type above this "^?".', line))
    return found ?? []
  })
  return { problems, errors, pins, hovers: isOn(example, 'noStaticSemanticInfo') ? [] : hovers }
}

function judgeErrors(example: Example, answer: Answer): Pick<Verdict, 'problems' | 'errors'> {
  const locate = locatorOf(example)
  const problems: Problem[] = []
  const errors: Verdict['errors'] = []
  const expected = codesOf(example, 'errors', problems)
  const silenced = codesOf(example, 'noErrors', problems)
  if (isOn(example, 'noErrors')) return { problems, errors }

  const unchecked = new Set(example.blocks.flatMap(({ node, lines }) => (hasTag(node, 'nocheck') ? lines : [])))
  const validates = !isOn(example, 'noErrorValidation')
  for (const { code, message, ...range } of answer.errors) {
    const pieces = locate(range)
    const [first] = pieces
    const last = pieces.at(-1)
    if (!first || !last || silenced.has(code) || unchecked.has(first.line)) continue
    if (first.line.hidden && isOn(example, 'noErrorsCutted')) continue
    if (expected.has(code) || !validates) {
      errors.push({ pieces, message })
      continue
    }
    const { line: endLine, column: endColumn } = placeIn(last.line, last.end)
    const hint = `If the example is meant to show this error, add the line // @errors: ${code}`
    problems.push(
      typeError(`${message} (TS${code})`, { ...placeIn(first.line, first.start), endLine, endColumn }, hint),
    )
  }
  for (const [code, { line }] of validates ? expected : []) {
    if (answer.errors.some((error) => error.code === code)) continue
    const at = placeIn(line, line.text.indexOf(String(code)))
    problems.push(typeError(`The error TS${code} is expected, but does not happen.`, at, 'Take it out of @errors.'))
  }
  return { problems, errors }
}

function isOn({ flags }: Example, flag: string): boolean {
  return flags.some(({ name, value = 'true' }) => name === flag && value === 'true')
}

function codesOf({ flags }: Example, wanted: string, problems: Problem[]): Map<number, Flag> {
  const codes = new Map<number, Flag>()
  for (const flag of flags.filter(({ name }) => name === wanted)) {
    if (wanted === 'noErrors' && /^(?:true|false)$/.test(flag.value ?? 'true')) continue
    for (const word of (flag.value ?? '').split(/[\s,]+/)) {
      if (/^(?:TS)?\d+$/.test(word)) codes.set(Number(word.replace('TS', '')), flag)
      else
        problems.push(notation(`"@${wanted}" takes the numbers of errors, as in // @${wanted}: 2322 2345`, flag.line))
    }
  }
  return codes
}

function typeError(message: string, at: Problem['at'], hint?: string): Problem {
  return { code: 'type-error', severity: 'error', message, hint, at }
}

function notation(message: string, line: Line): Problem {
  return { code: 'example-notation', message, at: placeIn(line, line.text.indexOf('//')) }
}
