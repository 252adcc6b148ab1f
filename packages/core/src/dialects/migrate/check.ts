import { type Diagnostic, errorAt, MauError } from '../../diagnostics/diagnostic.ts'
import { Recovery } from '../../diagnostics/recovery.ts'
import type { Settings } from '../../options/settings.ts'
import { DocumentState } from '../../parse/state.ts'
import { assignHeaderIds } from '../../resolve/header-ids.ts'
import { resolve } from '../../resolve/resolve.ts'
import { Survey } from '../../resolve/survey.ts'
import { SourceFile } from '../../source/source-file.ts'
import type { DocumentNode, Position } from '../../tree/nodes.ts'
import { parseInDialect } from '../choose.ts'
import { FORMAT } from '../read/control.ts'
import type { ChooseDialect } from '../state.ts'
import { compareTrees } from './compare.ts'
import type { Draft } from './draft.ts'
import { FilesWith } from './files.ts'
import { type Scenario, scenariosFor } from './scenarios.ts'
import { type Findings, unlessInvalid } from './state.ts'
import { spellDefinition } from './variables.ts'

const MOST_DIFFERENCES = 100

/** A tree that could not be resolved, as when a chapter links to another, can still be compared. */
interface Outcome {
  tree?: DocumentNode
  error?: MauError
}

/**
 * Where the drafts would not render as the old text does. It compares the resolved trees, which is all that any target
 * is given, so no engine runs. Throws the old document's own error if no values of the variables let it be read.
 */
export function check(file: string, findings: Findings, settings: Settings, choose: ChooseDialect): Diagnostic[] {
  const differences = new Map<string, Diagnostic>()
  let firstError: MauError | undefined
  let readable = false
  for (const scenario of scenariosFor(findings)) {
    const variables = new Map([[FORMAT, 'html'], ...settings.variables, ...scenario])
    const texts = textsUnder(scenario, findings)
    const before = read(file, texts.older, { ...settings, variables }, choose)
    firstError ??= before.error
    readable ||= !before.error
    if (!before.tree) continue

    const after = read(file, texts.newer, { ...settings, variables }, () => 5)
    const when =
      scenario.size > 0
        ? ` This is with ${[...scenario]
            .slice(0, 5)
            .map((pair) => pair.join('='))
            .join(', ')}.`
        : ''
    const report = (at: Position, message: string, hint?: string) => {
      const place = `${at.file}:${at.line}`
      if (differences.has(place) || differences.size >= MOST_DIFFERENCES) return
      differences.set(place, errorAt(at, 'renders-differently', message + when, hint))
    }
    if (!after.tree || after.error?.code !== before.error?.code) {
      const error = (after.error ?? before.error) as MauError
      const at = after.error
        ? oldPlaceOf(error, findings.drafts.get(error.file), before.tree.position)
        : before.tree.position
      report(at, `${after.error ? 'As Mau 5' : 'Only as it is'} this fails: ${error.message}`, hintFor(error))
    } else {
      for (const { position, before: was, after: is } of compareTrees(before.tree, after.tree)) {
        report(position, 'As Mau 5 this would render differently.', `Before: ${was}\n  After:  ${is}`)
      }
    }
  }
  if (!readable) throw firstError
  return [...differences.values()]
}

function hintFor({ code, hint }: MauError): string | undefined {
  if (code !== 'undefined-variable') return hint
  return 'In Mau 5 a condition needs its variable. Define it in the file or in the option "variables", then migrate again.'
}

function oldPlaceOf({ line }: MauError, draft: Draft | undefined, fallback: Position): Position {
  return draft ? draft.source.lineSpan(Math.max(0, draft.originOf(line - 1))) : fallback
}

/** The old and the new text of each file, with the scenario's values in the lines that define its variables. */
function textsUnder(scenario: Scenario, { drafts, definitions, visited }: Findings) {
  const forced = new Map<string, string>()
  for (const [name, wanted] of scenario) {
    for (const { draft, index, value } of definitions.get(name) ?? []) {
      forced.set(
        `${index} ${draft.source.name}`,
        spellDefinition(name, typeof value === 'string' ? wanted : wanted === 'true'),
      )
    }
  }
  const older = new Map<string, string>()
  const newer = new Map<string, string>()
  for (const file of visited) {
    const draft = drafts.get(file) as Draft
    const own = (index: number) => (forced.size > 0 ? forced.get(`${index} ${file}`) : undefined)
    older.set(file, draft.source.lines.map((line, index) => `${own(index) ?? line}\n`).join(''))
    newer.set(file, `${draft.source.lines.flatMap((_, index) => draft.linesAt(index, own(index))).join('\n')}\n`)
  }
  return { older, newer }
}

function read(file: string, texts: Map<string, string>, settings: Settings, choose: ChooseDialect): Outcome {
  const warn = () => {}
  const parse = () => {
    const state = new DocumentState(settings, new FilesWith((path) => texts.get(path), settings, warn), warn)
    return parseInDialect(state, new SourceFile(file, texts.get(file) as string), choose).tree
  }
  try {
    const tree = parse()
    resolve(tree, settings, warn)
    return { tree }
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    // Half-linked, the first tree may hold a loop. This one has its ids, and no links.
    const tree = unlessInvalid(() => {
      const unlinked = parse()
      assignHeaderIds(new Survey(unlinked, new Recovery({ strict: true })).headers, settings, warn)
      return unlinked
    })
    return { tree, error }
  }
}
