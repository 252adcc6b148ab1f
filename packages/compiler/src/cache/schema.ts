import { deserialize, serialize } from 'node:v8'
import type { MauOptions, Metadata } from '@mau-js/core'
import type { Dependencies } from '../dependencies.ts'
import { digestOf } from '../digest.ts'
import { isData, withTypes } from './data.ts'

// A schema is code, for which no key can stand. So it is asked again, which takes far less than parsing does.

export function noteSchema(
  { schemaInput }: { schemaInput: Metadata | undefined },
  options: Pick<MauOptions, 'metadata'>,
  dependencies: Dependencies,
): void {
  if (!schemaInput) return
  const input = serialize(schemaInput).toString('base64')
  const answer = answerOfSchema(input, options)
  if (answer === undefined) dependencies.isVolatile = true
  else dependencies.addAnswer([['schema', input], answer])
}

/** Nothing if it is not plain data. */
export function answerOfSchema(input: string, { metadata }: Pick<MauOptions, 'metadata'>): string | undefined {
  try {
    const result = metadata?.schema?.['~standard'].validate(deserialize(Buffer.from(input, 'base64')))
    if (result instanceof Promise) return void result.catch(() => {})
    const data = withTypes([result?.value ?? null, result?.issues?.length ?? 0])
    return isData(data) ? digestOf(JSON.stringify(data)) : undefined
  } catch {
    return undefined
  }
}
