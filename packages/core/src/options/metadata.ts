import { fields, listOf, type Shape, text } from './check.ts'

export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

interface SchemaResult {
  readonly value?: unknown
  readonly issues?: readonly SchemaIssue[] | undefined
}

/** What Zod, Valibot, ArkType and others have in common: https://standardschema.dev */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult> }
}

export interface MetadataOptions {
  /** A branch of the metadata to lift to the top, such as `'pelican'`. */
  namespace?: string
  /** Fields whose text is rendered as Mau. */
  formatted?: string[]
  /** Fields that name a file, such as a cover. The plugins publish it as they do an image, and give its URL. */
  assets?: string[]
  /** Any Standard Schema. What it gives back becomes the metadata. */
  schema?: StandardSchema
}

const schema: Shape = {
  expected: 'a Standard Schema, as Zod and Valibot make them',
  fits: (value) => typeof (value as Partial<StandardSchema> | null)?.['~standard']?.validate === 'function',
}

export const METADATA_SHAPE = fields({ namespace: text, formatted: listOf(text), assets: listOf(text), schema })
