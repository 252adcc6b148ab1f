import { callOf, errorInArgs, guarded } from '../plugins/calls.ts'
import type { ConstructDefinition } from '../plugins/construct.ts'
import { contextAt } from '../plugins/make-context.ts'
import { adopt } from '../tree/adopt.ts'
import { UNPLACED } from '../tree/build.ts'
import type { Node } from '../tree/nodes.ts'
import type { DocumentState } from './state.ts'

/** What a construct's `parse` makes of a call. */
export function parsedBy<Own extends Node>(construct: ConstructDefinition, node: Own, document: DocumentState): Own {
  const { plugin, parse } = construct
  const { position } = node
  // A plugin's call is checked when it is transformed, since a template may take it over. An engine checks its own.
  if (!parse && (plugin !== undefined || node.type !== 'block')) return node
  const call = callOf(node, construct)
  const error = node.type !== 'engine' && errorInArgs(call.args, construct, position)
  if (error) throw error
  if (!parse) return node
  return guarded(plugin, position, () => {
    const parsed = parse({ ...contextAt(position, document), ...call } as never) as Own
    if (plugin === undefined) return parsed
    if (parsed?.type !== node.type) throw new TypeError(`"parse" must return a "${node.type}" at once.`)
    adopt(parsed, position, (at) => at === UNPLACED)
    return parsed
  })
}
