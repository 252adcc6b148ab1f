import type { AnyNode, Comment } from 'acorn'
import { endOfExpression, nodesIn, type Syntax } from './syntax.ts'

/** Offsets in a module's code. */
export interface Range {
  start: number
  end: number
}

export type Assertion = { comment: Comment } & (
  | { kind: 'value'; subject: Range; expected: string; written: Range }
  | { kind: 'throws'; subject: Range; name: string | undefined; message: string | undefined }
  | { kind: 'invalid'; message: string }
)

const ARROW = /^\s*=>[ \t]*/
const THROWS = /^\s*throws(?:\s+((?:[A-Z][\w$]*\.)*[A-Z][\w$]*))?(?::\s*(\S.*?))?\s*$/s
/** Prose may start with "Throws", so that counts only with the name of an error and no more. */
const LOOKS_LIKE = /^[\s/*]*(?:(?:=+ ?>|-+>|[→⇒⟹])|throws\b|[Tt]hrows?:?\s+\w*Error\s*(?::|$))/
const CONSOLE = /^console\.(?:log|info|debug|warn|error)$/

/** The comments `// => value` and `// throws Name: message`, each with the code that it speaks of. */
export function assertionsIn(code: string, { program, comments }: Syntax, extension: string): Assertion[] {
  const statements = statementsByEnd(program)
  const startsByEnd = new Map(comments.map(({ start, end }) => [end, start]))
  const taken = new Set<AnyNode>()
  const assertions: Assertion[] = []

  for (let index = 0; index < comments.length; index++) {
    const comment = comments[index] as Comment
    if (!LOOKS_LIKE.test(comment.value)) continue
    const invalid = (message: string) => assertions.push({ kind: 'invalid', comment, message })
    const throws = THROWS.exec(comment.value)
    const statement = statements.get(endOfCodeBefore(comment.start, code, startsByEnd))
    if (!throws && !ARROW.test(comment.value)) {
      invalid('This looks like an assertion, but is none. Write "// => VALUE" or "// throws TypeError: message".')
    } else if (!statement) {
      invalid(
        'An assertion must follow a whole expression statement, or the declaration of one variable. ' +
          'If the next line starts with a bracket or a backtick, put a semicolon before it.',
      )
    } else if (taken.has(statement)) {
      invalid('The statement before this comment has an assertion already.')
    } else if (throws) {
      assertions.push({ kind: 'throws', comment, subject: statement, name: throws[1], message: throws[2] })
    } else {
      const subject = subjectOf(statement, code)
      const value = readValue(comments, index, code, extension)
      if (typeof subject === 'string') invalid(subject)
      else if (!value) invalid('What follows "=>" is not a value. Write it as code, or leave it empty for "vitest -u".')
      else assertions.push({ kind: 'value', comment, subject, expected: value.text, written: value.written })
      index = value?.last ?? index
    }
    if (statement) taken.add(statement)
  }
  return assertions
}

/** A statement is found by the end of its expression too, since its semicolon may be on the next line. */
function statementsByEnd(program: AnyNode): Map<number, AnyNode> {
  const statements = new Map<number, AnyNode>()
  for (const node of nodesIn(program)) {
    const last = lastExpressionOf(node)
    for (const end of last ? [node.end, last.end] : []) if (!statements.has(end)) statements.set(end, node)
  }
  return statements
}

function lastExpressionOf(node: AnyNode): AnyNode | null | undefined {
  if (node.type === 'ExpressionStatement') return node.expression
  if (node.type === 'ReturnStatement' || node.type === 'ThrowStatement') return node.argument
  return node.type === 'VariableDeclaration' && node.declarations.length === 1 ? node.declarations[0]?.init : undefined
}

function endOfCodeBefore(offset: number, code: string, commentStarts: Map<number, number>): number {
  let end = offset
  while (commentStarts.has(end) || /\s/.test(code.charAt(end - 1))) end = commentStarts.get(end) ?? end - 1
  return end
}

/** The expression that `=>` speaks of, or why there is none. For `console.log(x)` it is `x`. */
function subjectOf(statement: AnyNode, code: string): Range | string {
  if (statement.type === 'ThrowStatement') return 'This statement has no value. Write "// throws".'
  const expression = lastExpressionOf(statement) as AnyNode
  if (expression.type !== 'CallExpression') return expression
  if (!CONSOLE.test(code.slice(expression.callee.start, expression.callee.end))) return expression
  const [only, ...more] = expression.arguments
  if (only && only.type !== 'SpreadElement' && more.length === 0) return only
  return '"=>" compares one value. For what this prints, put an [@output] block after the example.'
}

/** A value goes on in the line comments right below it, until it is a whole expression. */
function readValue(comments: Comment[], first: number, code: string, extension: string) {
  const opening = comments[first] as Comment
  const start = opening.start + 2 + (ARROW.exec(opening.value)?.[0].length ?? 0)
  let text = code.slice(start, opening.start + 2 + opening.value.length)
  if (text.trim() === '') {
    const next = continuation(comments, first, code)
    const goesOn = next !== undefined && /^\s*[[{]/.test(next.value)
    if (!goesOn) return { text: '', written: { start, end: start }, last: first }
  }
  for (let last = first; ; last++) {
    const end = endOfExpression(text, extension)
    if (end !== undefined) return { text: text.slice(0, end), written: { start, end: start + end }, last }
    const next = continuation(comments, last, code)
    if (!next) return undefined
    // Spaces stand for the slashes, so that an offset in the text is one in the code.
    text += `${code.slice((comments[last] as Comment).end, next.start)}  ${next.value}`
  }
}

function continuation(comments: Comment[], index: number, code: string): Comment | undefined {
  const [comment, next] = [comments[index], comments[index + 1]]
  if (comment?.type !== 'Line' || next?.type !== 'Line') return undefined
  return /^\n[ \t]*$/.test(code.slice(comment.end, next.start)) ? next : undefined
}
