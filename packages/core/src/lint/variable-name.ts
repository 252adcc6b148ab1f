import { isForeignName, NAME_RULE } from '../parse/variable-name.ts'
import type { Finding } from './finding.ts'
import type { Line } from './line.ts'

/** `:größe:3` defines nothing. */
export function foreignDefinition(line: Line): Finding | undefined {
  const name = line.isProse ? /^:[+-]?([^:\s]{1,100}):/.exec(line.text)?.[1] : undefined
  if (!name || !isForeignName(name)) return undefined
  const message = `"${name}" cannot be the name of a variable, so this line is shown as typed.`
  return { start: line.start(), end: line.end(), message, hint: `${NAME_RULE} If the line is text, start it with \\:` }
}
