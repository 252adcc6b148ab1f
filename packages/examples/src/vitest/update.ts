import { relative } from 'node:path'
import { createProject, type ParseResult, type ProjectOptions, rewriteFile } from '@mau-js/compiler'
import { type Node, walk } from '@mau-js/core'
import type { Update } from './check.ts'
import type { Documents } from './documents.ts'
import { type Edit, editFor, withEdits } from './edits.ts'
import { isOutput } from './outline.ts'
import type { Suite } from './suite.ts'

interface Change {
  from: string
  edits: Map<string, Edit>
  isDisputed: boolean
}

export interface Saved {
  /** How many values and outputs each file got. */
  written: Map<string, number>
  /** Why the other files were left alone. */
  refused: Map<string, string>
}

/** Writes the values of `vitest -u`. A file is saved whole or not at all. */
export async function save(updates: [Suite, Update][], documents: Documents, options: ProjectOptions): Promise<Saved> {
  const saved: Saved = { written: new Map(), refused: new Map() }
  const unsaved = new Map<string, string>()
  const project = await createProject({ ...options, host: { ...options.host, unsaved: (file) => unsaved.get(file) } })
  const { encoding } = await project.options()

  for (const [file, { from, edits: byPlace, isDisputed }] of changesOf(updates)) {
    const edits = [...byPlace.values()]
    const to = withEdits(from.split('\n'), (index) => ({ file, line: index + 1, column: 1 }), edits)
    try {
      if (isDisputed) throw new Error('The documents that include it need different values in it.')
      rewriteFile(file, { from, to, encoding, dryRun: true })
      for (const user of documents.using(file.replaceAll('\\', '/'))) {
        const expected = contentOf(await project.parse(user), edits)
        unsaved.set(file, to)
        const actual = contentOf(await project.parse(user), [])
        unsaved.clear()
        if (actual !== expected)
          throw new Error(`The new values would change more than themselves in ${relative(options.root ?? '.', user)}.`)
      }
      rewriteFile(file, { from, to, encoding })
      saved.written.set(file, edits.length)
    } catch (error) {
      saved.refused.set(file, error instanceof Error ? error.message : String(error))
    }
  }
  return saved
}

/** A file that several documents include is edited once. */
function changesOf(updates: [Suite, Update][]): Map<string, Change> {
  const changes = new Map<string, Change>()
  for (const [{ examples, sources }, update] of updates) {
    const check = examples[update.example]?.checks[update.check]
    if (!check) continue
    const from = sources.get(check.at.file) ?? ''
    const edit = editFor(check, update.text, from)
    const change = changes.get(check.at.file) ?? { from, edits: new Map(), isDisputed: false }
    const place = `${edit.from.line}:${edit.from.column}`
    change.isDisputed ||= change.from !== from || (change.edits.get(place) ?? edit).text !== edit.text
    change.edits.set(place, edit)
    changes.set(check.at.file, change)
  }
  return changes
}

/** All that a document says, as it should be after these edits, without the positions. */
function contentOf({ document, diagnostics }: ParseResult, edits: Edit[]): string {
  const parts: unknown[] = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message)
  if (document)
    walk(document.tree, (node, parent) => {
      parts.push([parent?.type, node.type, node.attributes, textOf(node, edits)])
      return node.type !== 'source'
    })
  return JSON.stringify([document?.metadata, parts])
}

function textOf(node: Node, edits: Edit[]): unknown {
  if (isOutput(node)) {
    const { file, endLine } = node.position
    return edits.find(({ to }) => to.file === file && to.line === endLine)?.output ?? node.value
  }
  if (node.type !== 'source') return 'value' in node ? node.value : undefined
  const { content } = node
  const code = withEdits(
    content.map(({ lineContent }) => lineContent),
    (index) => (content[index] as Node).position,
    edits,
  )
  const marks = content.flatMap(({ marker, highlightStyle }) => marker?.value ?? highlightStyle ?? [])
  // A part of a file loses its indentation, also in the lines that a value adds.
  return [code.replace(/^[ \t]+\/\//gm, '//'), marks]
}
