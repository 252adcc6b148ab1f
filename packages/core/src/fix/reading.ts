import { type Diagnostic, MauError, messageAt, type Warn } from '../diagnostics/diagnostic.ts'
import { Recovery } from '../diagnostics/recovery.ts'
import { parseInDialect } from '../dialects/choose.ts'
import { readBytes, unreadableError } from '../input/bytes.ts'
import { decode } from '../input/decode.ts'
import { FileAccess, type FileAccessOptions } from '../input/files.ts'
import { readVariableFiles } from '../input/variable-files.ts'
import type { Found } from '../lint/finding.ts'
import { findingsIn } from '../lint/lint.ts'
import type { Settings } from '../options/settings.ts'
import { DocumentState } from '../parse/state.ts'
import { Suspects } from '../parse/suspects.ts'
import { resolve } from '../resolve/resolve.ts'
import { isFile, realPath } from '../source/file-system.ts'
import { type SourceFile, Span, startOfFile } from '../source/source-file.ts'
import type { Node } from '../tree/nodes.ts'
import { childrenOf, labelsOf } from '../tree/walk.ts'

/** A node where it was written, which for a footnote or a grouped block is not where it is shown. */
export interface Placed {
  node: Node
  at: Span
  depth: number
  inLabel: boolean
}

/** All that is known of a document before it is rendered. No filter or engine has run, and no warning is turned off. */
export interface Reading {
  nodes: Placed[]
  /** The lint's findings in each file, by its real path. */
  files: Map<string, { source: SourceFile; findings: Found[] }>
  /** The real paths of the document and of all that it includes. */
  paths: Set<string>
  parseErrors: Diagnostic[]
  /** Those, the errors of references, and the warnings that are not the lint's. */
  diagnostics: Diagnostic[]
  variables: Map<string, string>
}

export const realName = (file: string): string => realPath(file) ?? file

export function readingOf(file: string, given: Settings, access: FileAccessOptions): Reading {
  const reading: Reading = {
    nodes: [],
    files: new Map(),
    paths: new Set([realName(file)]),
    parseErrors: [],
    diagnostics: [],
    variables: new Map(),
  }
  const warn: Warn = (at, code, message, hint) =>
    reading.diagnostics.push(messageAt('warning', at, code, message, hint))
  const recovery = new Recovery()
  try {
    const { settings } = readVariableFiles(given, () => {}, undefined)
    const state = new DocumentState(settings, new FileAccess(settings, warn, access), warn, recovery)
    state.suspects = new Suspects()
    const start = startOfFile(file)
    const unsaved = access.unsaved?.(realName(file))
    if (unsaved === undefined && !isFile(file)) throw unreadableError(file, start, { code: 'ENOENT' })
    const input = unsaved ?? readBytes(file, start, settings.limits)
    const source = state.admit(decode(input, { file, encoding: settings.encoding, warn }), start)
    reading.files.set(realName(file), { source, findings: [] })
    const { tree, variables } = parseInDialect(state, source)

    reading.parseErrors.push(...recovery.errors)
    reading.variables = variables.all()
    for (const path of state.files.dependencies) reading.paths.add(path)
    for (const [source, suspects] of state.suspects.files)
      reading.files.set(realName(source.name), { source, findings: findingsIn(source, suspects, settings).told })
    for (const node of tree.content) place(node, { node: tree, at: start, depth: 0, inLabel: false }, reading.nodes)
    // This gives the headers their ids.
    resolve(tree, settings, warn, { recovery })
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    reading.parseErrors.push(error)
    reading.diagnostics.push(error)
  }
  reading.diagnostics.push(...recovery.errors)
  return reading
}

function place(node: Node, parent: Placed, into: Placed[]): void {
  const at = node.position instanceof Span ? node.position : parent.at
  const placed = { node, at, depth: parent.depth + 1, inLabel: parent.inLabel || parent.node.type === 'label' }
  into.push(placed)
  const inside = node.type === 'footnote' ? [node.body] : [...labelsOf(node), ...childrenOf(node)]
  for (const child of inside) place(child, placed, into)
}
