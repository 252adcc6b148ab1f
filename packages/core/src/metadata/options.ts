import { anything, fields, listOf, text } from '../options/check.ts'

export interface MetadataOptions {
  /** A branch of the metadata to lift to the top, such as `'pelican'`. */
  namespace?: string
  /** Fields whose text is rendered as Mau. */
  formatted?: string[]
  /** Any Standard Schema. */
  schema?: unknown
}

export const METADATA_SHAPE = fields({ namespace: text, formatted: listOf(text), schema: anything })
