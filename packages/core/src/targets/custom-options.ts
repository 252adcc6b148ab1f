import { callback, fields, mapOf, text } from '../options/check.ts'
import type { NodeRenderers } from '../render/context.ts'

export interface CustomTarget {
  /** Of its files and its templates, without the dot. */
  extension: string
  nodes?: Partial<NodeRenderers>
}

export const CUSTOM_TARGET_SHAPE = fields({ extension: text, nodes: mapOf(callback) }, ['extension'])
