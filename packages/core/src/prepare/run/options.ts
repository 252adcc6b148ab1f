import { count, fields, listOf, mapOf, text } from '../../options/check.ts'

export interface RunOptions {
  /** For each language, the program and its arguments. */
  commands: Record<string, string[]>
  /** Milliseconds that one program may take. */
  timeout?: number
  /** Bytes that one program may print. */
  maxOutput?: number
}

export const RUN_SHAPE = fields({ commands: mapOf(listOf(text)), timeout: count, maxOutput: count }, ['commands'])
