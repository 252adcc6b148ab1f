import { errorAt, MauError, type Warn } from '../diagnostics/diagnostic.ts'
import { inSourceOrder, Recovery } from '../diagnostics/recovery.ts'
import { Reporter } from '../diagnostics/reporter.ts'
import { parseInDialect } from '../dialects/choose.ts'
import { parseAndLint } from '../lint/lint.ts'
import { isRecord } from '../options/check.ts'
import { setNested } from '../options/nest-variables.ts'
import type { Settings } from '../options/settings.ts'
import { DocumentState } from '../parse/state.ts'
import type { Variables } from '../parse/variables.ts'
import { Rendering } from '../render/rendering.ts'
import { resolve } from '../resolve/resolve.ts'
import { disarmRawOutput } from '../resolve/safe.ts'
import { SourceFile } from '../source/source-file.ts'
import { HTML } from '../targets/html/html.ts'
import type { Metadata } from '../tree/document.ts'
import type { DocumentNode, Position } from '../tree/nodes.ts'
import { walk } from '../tree/walk.ts'
import type { Words } from '../words/words.ts'
import type { PlaceOfField } from './metadata.ts'

/** A field of the metadata that is written in Mau. */
export interface FormattedField {
  name: string
  tree: DocumentNode
}

/** Reads the fields that `metadata.formatted` names. All that is said about one points at the line that defines it. */
export function readFormatted(
  metadata: Metadata,
  placeOf: PlaceOfField,
  variables: Variables,
  state: DocumentState,
): FormattedField[] {
  const { settings, files, definitions } = state
  const { formatted = [], namespace } = settings.metadata ?? {}
  return formatted.flatMap((name) => {
    const path = name.split('.')
    const text = path.reduce<unknown>((branch, key) => (isRecord(branch) ? branch[key] : undefined), metadata)
    if (typeof text !== 'string') return []
    const at = placeOf(path)
    const warn: Warn = (_inner, code, message, hint) => state.warn(at, code, message, hint)
    const seen = variables.all()
    // A variable's value has had its own variables replaced, and by way of its name it is not scanned for them again.
    const variable = [`${namespace}.${name}`, name].find((one) => definitions.has(one))
    if (variable) seen.set(variable, text)
    const recovery = new Recovery()
    recovery.lostAnyName = state.recovery.holeIn(text)
    let tree: DocumentNode | undefined
    try {
      const source = new SourceFile(at.file, variable ? `{${variable}}` : text)
      const own = new DocumentState({ ...settings, variables: seen }, files, warn, recovery)
      tree = parseAndLint(own, source, parseInDialect).parsed.tree
      if (settings.safe) disarmRawOutput(tree, warn)
      resolve(tree, settings, warn, { recovery })
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      recovery.errors.push(error)
    }
    for (const { code, message, hint } of inSourceOrder(recovery.errors)) {
      if (code === 'undefined-variable' && variables.incomplete) continue
      state.recovery.report(errorAt(at, code, message, hint))
    }
    if (!tree || recovery.errors.length > 0) return []
    moveTo(at, tree)
    return [{ name, tree }]
  })
}

function moveTo(position: Position, tree: DocumentNode): void {
  walk(tree, (node) => {
    node.position = position
  })
}

/** Puts each field's HTML in its place. */
export function fillFormatted(metadata: Metadata, fields: readonly FormattedField[], rendering: Rendering): void {
  // The document's own template would make a page of each field.
  for (const { name, tree } of fields)
    setNested(
      metadata,
      name,
      rendering.under(tree, () => rendering.builtIn(tree)),
    )
}

/** For metadata that is wanted without a render. Warnings are reported by the render, which has the templates. */
export function plainRendering(settings: Settings, words?: Words): Rendering {
  return new Rendering({ target: HTML, settings, words, reporter: new Reporter(undefined) })
}
