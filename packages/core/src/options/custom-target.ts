import type { DocumentContext } from '../plugins/context.ts'
import { NODE_TYPES } from '../tree/fields.ts'
import { callback, fields, flag, text } from './check.ts'
import type { NodeRenderers } from './node-renderers.ts'

/** A format of your own. A node that has neither a function nor a template comes out as its plain text. */
export interface CustomTarget {
  /** Of its files and its templates, without the dot. */
  extension: string
  /** A function for each kind of node. */
  nodes?: Partial<NodeRenderers>
  /** A folder of templates, from the root. They win over `nodes`. */
  templates?: string
  /** Makes text safe in this format. Default: text stays as it is. */
  escape?: (text: string) => string
  /** Has code highlighted, for `out.code`. */
  highlights?: boolean
  /** Makes the whole file, which may be bytes. `context.render` with this target's name gives what `nodes` make. */
  build?(context: DocumentContext): string | Uint8Array | Promise<string | Uint8Array>
}

export const CUSTOM_TARGET_SHAPE = fields(
  {
    extension: { expected: 'an extension without its dot, such as "txt"', fits: isExtension },
    nodes: fields(Object.fromEntries(NODE_TYPES.map((type) => [type, callback]))),
    templates: text,
    escape: callback,
    highlights: flag,
    build: callback,
  },
  ['extension'],
)

function isExtension(value: unknown): boolean {
  return typeof value === 'string' && /^[\w-][\w.-]*$/.test(value)
}
