import type { ConstructDefinition } from '../../plugins/construct.ts'
import { dictionary, NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode, MacroNode } from '../../tree/nodes.ts'
import type { Argument } from '../argument-list.ts'
import { parsedBy } from '../parse-hook.ts'
import type { ParseState } from '../state.ts'
import { checkArguments } from '../unknown-arguments.ts'

/** A construct's macro. As in the language's own, a value that starts with `#`, `*` or `@` is only a value. */
export function readCall(
  construct: ConstructDefinition,
  node: MacroNode,
  list: Argument[],
  markup: (value: Argument) => InlineNode[],
  { document }: ParseState,
): MacroNode {
  const bound = new Map(list.flatMap((argument) => (argument.key === undefined ? [] : [[argument.key, argument]])))
  const unnamed = list.filter(({ key }) => key === undefined)
  for (const name of construct.positional)
    if (!bound.has(name) && unnamed[0]) bound.set(name, unnamed.shift() as Argument)
  const values = dictionary(Object.fromEntries([...bound].map(([name, { value }]) => [name, value])))
  const surplus = unnamed.map(({ value }) => value)
  checkArguments(node, { ...NO_ATTRIBUTES, args: surplus, kwargs: values }, node.position, document, construct)
  const text = [...bound].find(([name]) => construct.parameters[name]?.markup)?.[1]
  return parsedBy(construct, { ...node, values, ...(text && { content: markup(text) }) }, document)
}
