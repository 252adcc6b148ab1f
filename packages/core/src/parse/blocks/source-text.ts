import { didYouMean } from '../../diagnostics/nearest.ts'
import { flagFrom } from '../../tree/attributes.ts'
import { sourceLine } from '../../tree/common-nodes.ts'
import type { SourceLineNode, SourceNode } from '../../tree/nodes.ts'
import { TERMINAL_ESCAPE } from '../../tree/terminal-escapes.ts'
import type { ParseState } from '../state.ts'

export const REFERENCE = /\{(\{[\w.+-]+\})\}|\{([\w.+-]+)\}/g

/** Makes a block's lines the text that a reader sees and copies: with its variables, and without ANSI escapes. */
export function withShownText(node: SourceNode, state: ParseState): SourceNode {
  if (flagFrom(node.attributes.kwargs.variables, 'variables', node.position)) {
    node.content = node.content.flatMap((line) => withVariables(line, state))
    for (const [index, line] of node.content.entries()) line.lineNumber = index + 1
  }
  if (node.language === 'ansi') {
    for (const line of node.content) {
      line.withEscapes = line.lineContent
      line.lineContent = line.lineContent.replace(TERMINAL_ESCAPE, '')
    }
  }
  return node
}

/** Code is full of braces, so a name that is no variable stays. A value may have several lines. */
function withVariables(line: SourceLineNode, { variables, document }: ParseState): SourceLineNode[] {
  const { position } = line
  const text = line.lineContent.replace(REFERENCE, (written, literal: string | undefined, name: string) => {
    if (literal) return literal
    const value = variables.get(name)
    const meant = value === undefined && name.length > 3 && didYouMean(name, variables.all().keys())
    if (meant) {
      const hint = `${meant} For literal braces, write {${written}}.`
      document.warn(position, 'undefined-variable', `Variable "${name}" is not defined, so ${written} stays.`, hint)
    }
    document.expand(value?.length ?? 0, position)
    return value ?? written
  })
  const [lineContent = '', ...more] = text.split(/\r?\n/)
  return [{ ...line, lineContent }, ...more.map((extra) => sourceLine(extra, 0, position))]
}
