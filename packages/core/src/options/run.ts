import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Position } from '../tree/nodes.ts'
import { count, fields, listOf, mapOf, type Shape, text } from './check.ts'

export interface RunOptions {
  /**
   * For each language, the program and its arguments. It gets the code on its standard input, or in a file where an
   * argument is `{file}`.
   */
  commands: Record<string, string[]>
  /** Milliseconds that one program may take. Default: 10,000. */
  timeout?: number
  /** Bytes that one program may print. Default: 1,000,000. */
  maxOutput?: number
}

const command: Shape = {
  ...listOf(text),
  expected: 'a list of a program and its arguments, such as ["python3", "-"]',
  fits: (value) => Array.isArray(value) && Boolean(value[0]),
}

export const RUN_SHAPE = fields({ commands: mapOf(command), timeout: count, maxOutput: count }, ['commands'])

/** Nothing runs unless the options list the commands. */
export function permissionToRun(
  { run, safe }: { run: RunOptions | undefined; safe: boolean },
  at: Position,
): RunOptions {
  if (safe) throw errorAt(at, 'unsafe', 'Code is not run while the option "safe" is on.')
  if (run) return run
  const hint = 'To turn it on, list a command for each language in the options: run: { commands: { js: ["node"] } }.'
  throw errorAt(at, 'run-disabled', 'The engine "run" is off.', hint)
}
