import { restOfLine } from '../../parse/inline/markup.ts'
import type { Condition } from '../condition.ts'
import { VARIABLE } from '../lines.ts'
import { edited, respell } from '../respell.ts'
import { defineOlderVariable } from '../variable.ts'
import type { RewriteState } from './state.ts'

const USE = /\{([\w.+-]+)\}|\[ifeval:[^[\]]*\]\(([^()]*)\)/g

export function spellDefinition(name: string, value: string | boolean): string {
  return typeof value === 'string' ? `:${name}:${value.replaceAll('{', '\\{')}` : `:${value ? '+' : '-'}${name}:`
}

export function rewriteVariable(state: RewriteState, index: number): void {
  const { source, visit, findings, dialect } = state
  const { draft } = visit
  const [prefix, , name = ''] = VARIABLE.exec(source.line(index)) as RegExpExecArray
  const written = restOfLine(state, index, prefix.length)
  const { edits, conditions } = respell(written, state, dialect === 3 ? 'title' : 'prose')
  const { text } = edited(written, edits)
  noteUses(state, text, conditions)

  const value = defineOlderVariable(state, index)
  if (typeof value === 'boolean')
    draft.replace(index, [spellDefinition(name, value) + source.line(index).slice(prefix.length)])
  else if (edits.length > 0) draft.replace(index, [prefix + text])
  const definitions = findings.definitions.get(name) ?? []
  definitions.push({ draft, index, value, knownIn: visit, rewritten: false })
  findings.definitions.set(name, definitions)
}

/** Hears of each piece of new text, and of the conditions that go with it. */
export function noteUses(state: RewriteState, text: string, conditions: readonly Condition[] = []): void {
  const { tested } = state.findings
  for (const { name, value } of conditions) {
    tested.set(name, (tested.get(name) ?? new Set<string>()).add(value))
    keepKnown(state, name)
  }
  for (const [, name, cases = ''] of text.matchAll(USE)) {
    for (const used of name ? [name] : (cases.match(/[\w.+-]+/g) ?? [])) keepKnown(state, used)
  }
}

/** In Mau 5 a variable ends with the included file that sets it, so one that is used later is set again. */
function keepKnown({ findings, document }: RewriteState, name: string): void {
  const definition = findings.definitions.get(name)?.at(-1)
  while (definition?.knownIn.finished && definition.knownIn.from) {
    const { visit, index } = definition.knownIn.from
    visit.draft.append(index, [spellDefinition(name, definition.value)])
    definition.knownIn = visit
    findings.copied.add(name)
    const message = `In Mau 5 a variable ends with the file that sets it, so "${name}" is set again after this include.`
    const hint = 'Variables that many files share can go in the option "variableFiles".'
    document.warn(visit.draft.source.lineSpan(index), 'copied-variable', message, hint)
  }
}
