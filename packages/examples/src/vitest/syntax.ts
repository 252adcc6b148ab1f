import { tsPlugin } from '@sveltejs/acorn-typescript'
import { type AnyNode, type Comment, type Options, Parser, type Program } from 'acorn'

const PLAIN = Parser.extend(tsPlugin())
const WITH_JSX = Parser.extend(tsPlugin({ jsx: true }))
const OPTIONS: Options = { ecmaVersion: 'latest', sourceType: 'module', locations: true, preserveParens: true }

export interface Syntax {
  program: Program
  comments: Comment[]
}

/** Throws a `SyntaxError` with the offset as `pos`. */
export function parseModule(code: string, extension: string): Syntax {
  // The parser tries some code as a type first, and so meets its comments twice.
  const found: Comment[] = []
  const program = parserFor(extension).parse(code, { ...OPTIONS, onComment: found })
  return { program, comments: [...new Map(found.map((comment) => [comment.start, comment])).values()] }
}

/** Where the expression ends, if the text is one expression and perhaps comments. */
export function endOfExpression(text: string, extension: string): number | undefined {
  const before = '() => ('
  try {
    const [statement, ...more] = parserFor(extension).parse(`${before}${text}\n)`, OPTIONS).body
    const arrow = statement?.type === 'ExpressionStatement' ? statement.expression : undefined
    if (more.length > 0 || arrow?.type !== 'ArrowFunctionExpression') return undefined
    if (arrow.body.type !== 'ParenthesizedExpression') return undefined
    // `1, 2` would be taken for 2.
    return arrow.body.expression.type === 'SequenceExpression' ? undefined : arrow.body.expression.end - before.length
  } catch {
    return undefined
  }
}

export function* nodesIn(node: AnyNode): Generator<AnyNode> {
  yield node
  for (const child of Object.values(node).flat()) if (typeof child?.type === 'string') yield* nodesIn(child)
}

function parserFor(extension: string): typeof Parser {
  return extension.endsWith('ts') ? PLAIN : WITH_JSX
}
