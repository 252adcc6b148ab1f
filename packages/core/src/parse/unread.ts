import type { Recovery } from '../diagnostics/recovery.ts'
import type { Attributes } from '../tree/nodes.ts'
import type { ParseState } from './state.ts'

// In any dialect.
const DEFINITION = /^:[!+-]?([\w.+-]+):/
const INCLUDES_MAU = /^(?:<<[ \t]*mau\b|::#include:)/
const NAME_FROM_VARIABLE = /^\[\{|(?:name|id|footnote|group)[ \t]*=[^,=]*\{/
const NAMING = ['name', 'id', 'internal_id', 'footnote', 'group']

/** Notes what lines might have defined, had an error not kept them from being read. Its use is then no error. */
export function leaveUnread({ document, source, variables }: ParseState, from: number, to: number): void {
  const { recovery } = document
  for (const line of source.lines.slice(from, to)) {
    const variable = DEFINITION.exec(line)?.[1]
    if (variable !== undefined) {
      if (variables.get(variable) !== undefined) continue
      recovery.addHole(variable)
      recovery.lostMetadata = true
      variables.set(variable, `{${variable}}`)
    } else if (INCLUDES_MAU.test(line)) {
      recovery.lostAnyName = true
      // Only the older include shares its variables with the file around it.
      if (line.startsWith('::')) variables.lose()
    } else if (line.startsWith('[') || line.startsWith('<<') || line.startsWith('::')) {
      if (NAME_FROM_VARIABLE.test(line)) recovery.lostAnyName = true
      for (const value of line.split(/[,=[\]"]/)) {
        for (const name of [value, ...value.split(':')]) recovery.loseName(name.trim())
      }
    }
  }
}

/** Whether arguments still say what their node is, though a variable in them has no value. */
export function surviveHoles({ args, kwargs, subtype }: Attributes, recovery: Recovery): boolean {
  if (NAMING.some((key) => recovery.holeIn(kwargs[key]))) recovery.lostAnyName = true
  return subtype !== null || 'engine' in kwargs || !args.some((value) => recovery.isHole(value))
}
