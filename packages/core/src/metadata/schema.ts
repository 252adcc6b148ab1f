import { blame, errorAt } from '../diagnostics/diagnostic.ts'
import { isRecord } from '../options/check.ts'
import type { SchemaIssue, StandardSchema } from '../options/metadata.ts'
import type { Metadata } from '../tree/document.ts'
import type { PlaceOfField } from './metadata.ts'

/** Gives what the schema makes of the metadata, with its defaults and conversions. */
export function validated(metadata: Metadata, schema: StandardSchema, placeOf: PlaceOfField): Metadata {
  let result: ReturnType<StandardSchema['~standard']['validate']>
  try {
    result = schema['~standard'].validate(metadata)
  } catch (error) {
    throw blame(error, placeOf([]), 'bad-metadata', 'The schema')
  }
  if (result instanceof Promise) {
    result.catch(() => {})
    throw errorAt(placeOf([]), 'bad-option', 'The schema of the metadata must not be asynchronous.')
  }
  const [first, ...others] = result.issues ?? []
  if (first) {
    const hint = others.length > 0 ? `Also ${others.map(describe).join('; ')}.` : undefined
    throw errorAt(
      placeOf(pathOf(first)),
      'bad-metadata',
      `The metadata does not fit its schema: ${describe(first)}.`,
      hint,
    )
  }
  if (isRecord(result.value)) return result.value
  throw errorAt(placeOf([]), 'bad-option', 'The schema of the metadata must give an object.')
}

function pathOf({ path = [] }: SchemaIssue): string[] {
  return path.map((step) => String(typeof step === 'object' ? step.key : step))
}

function describe(issue: SchemaIssue): string {
  const field = pathOf(issue).join('.')
  return `${field && `"${field}": `}${issue.message.replace(/\.$/, '')}`
}
