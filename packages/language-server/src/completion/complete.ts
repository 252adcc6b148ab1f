import type { Context } from '@mau-js/compiler/internal/host'
import { languageNames, type Syntax } from '@mau-js/core/internal/syntax'
import { type CompletionItem, InsertTextFormat, CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Support } from '../capabilities.ts'
import { type Cursor, rangeOf } from '../ranges.ts'
import { ALIASES, COMMON, ENGINES, type Entry, INCLUDES, MACROS } from '../vocabulary.ts'
import { type Custom, customsOf } from '../workspace/customs.ts'
import type { Workspace } from '../workspace/workspace.ts'
import { anchors, type Choice, entries, inDocument, variables } from './names.ts'

type Slot = NonNullable<ReturnType<Syntax['slotAt']>>
/** Choices, and the text before the cursor that they replace. */
type Offer = [choices: Choice[], typed: string]

export async function complete(
  workspace: Workspace,
  { file, position }: Cursor,
  { snippets, allCompletionKinds }: Support,
): Promise<CompletionItem[]> {
  const { lines, slotAt } = await workspace.files.syntaxOf(file)
  const { line } = position
  const text = lines[line] ?? ''
  const end = Math.min(position.character, text.length)
  const slot = slotAt(line, end)
  if (!slot) return []

  const [choices, typed] = await offerFor(slot, workspace, file)
  // The editor may have closed the bracket already, and the snippet brings its own.
  const closed = text[end] === ']' && text[end + 1] !== '('
  const seen = new Set<string>()
  return choices
    .filter(({ label }) => seen.size < seen.add(label).size)
    .map(({ label, kind, detail, insert }, index) => {
      const snippet = snippets && !text.startsWith('](', end) ? insert : undefined
      const range = rangeOf({
        line,
        start: end - typed.length,
        end: end + Number(closed && snippet?.includes(']') === true),
      })
      return {
        label,
        kind: allCompletionKinds || kind <= Kind.Reference ? kind : Kind.Value,
        detail: detail?.slice(0, 200),
        sortText: String(index).padStart(5, '0'),
        textEdit: { range, newText: snippet ?? label },
        insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      }
    })
}

async function offerFor(slot: Slot, workspace: Workspace, file: string): Promise<Offer> {
  const { context } = await workspace.projects.of(file)
  const { typed } = slot
  switch (slot.kind) {
    case 'variable':
      return [await variables(workspace, file), typed]
    case 'include': {
      const insertOf = (name: string, { parameters }: Entry) => (parameters.length > 0 ? `${name}:` : name)
      return [[...choicesOf(INCLUDES, insertOf), ...ownOf(context, 'include')], typed]
    }
    case 'macro': {
      const call = (name: string) => (name.startsWith('if') ? `${name}:$1]($2)` : `${name}]($1)`)
      const own = ownOf(context, 'macro').map((one) => ({ ...one, insert: `${one.label}]($1)` }))
      const ofLine = slot.startsLine ? [...aliases(context, '@'), ...keys(COMMON)] : []
      return [[...choicesOf(MACROS, call), ...own, ...ofLine], typed]
    }
    case 'argument':
      return offerForArgument(slot, workspace, file, context)
  }
}

async function offerForArgument(
  slot: Extract<Slot, { kind: 'argument' }>,
  workspace: Workspace,
  file: string,
  context: Context,
): Promise<Offer> {
  const { owner, index, key, earlier, typed } = slot
  const { settings } = context.pipeline
  if (owner.kind !== 'macro' && key === undefined) {
    if (/^@[\w-]*$/.test(typed)) return [aliases(context, ''), typed.slice(1)]
    if (typed[0] === '*') return [ownOf(context, 'subtype'), typed.slice(1)]
    if (typed[0] === '#') return [[...ownOf(context, 'tag'), ...words(['live'])], typed.slice(1)]
  }

  const table = { macro: MACROS, include: INCLUDES, alias: ALIASES }[owner.kind]
  const ofAlias = owner.kind === 'alias' ? context.config.core.aliases?.[owner.name]?.names : undefined
  const parameters = ofAlias ?? table.get(owner.name)?.parameters ?? []
  switch (key ?? parameters[index]) {
    case 'target':
    case 'href':
    case 'uri': {
      const hash = typed.indexOf('#')
      if (hash >= 0) return [await anchors(workspace, file, typed.slice(0, hash)), typed.slice(hash + 1)]
      const folder = typed.slice(0, typed.lastIndexOf('/') + 1)
      return [await entries(workspace, file, folder, owner.name), typed.slice(folder.length)]
    }
    case 'header_id':
      return [await inDocument(workspace, file, 'header'), typed]
    case 'group':
      return [await inDocument(workspace, file, 'group'), typed]
    case 'name':
      return [owner.name === 'footnote' ? await inDocument(workspace, file, 'footnote') : [], typed]
    case 'language':
      return [words(await languageNames()), typed]
    case 'engine':
      return [words([...ENGINES, ...settings.engines.keys()]), typed]
    case 'variant':
      return [words(['note', 'tip', 'important', 'caution', 'warning', 'danger', 'success']), typed]
    case 'text':
      // A sentence is being written, and a list of names would only be in the way.
      if (typed !== '') return [[], typed]
  }
  if (key !== undefined) return [[], typed]
  const names = [
    ...parameters.slice(index).map((name) => name.replace(/=?$/, '=')),
    ...(owner.kind === 'macro' ? [] : COMMON),
  ]
  return [keys(names.filter((name) => !earlier.some((one) => one.startsWith(name)))), typed]
}

function choicesOf(table: Map<string, Entry>, insertOf: (name: string, entry: Entry) => string): Choice[] {
  return [...table].map(([label, entry]) => ({
    label,
    kind: Kind.Function,
    detail: entry.summary,
    insert: insertOf(label, entry),
  }))
}

function aliases({ pipeline, config }: Context, prefix: string): Choice[] {
  return [...pipeline.settings.aliases.keys()].map((name) => {
    const detail = config.core.aliases?.[name] ? 'From the config' : ALIASES.get(name)?.summary
    return { label: prefix + name, kind: Kind.Class, detail }
  })
}

function ownOf(context: Context, wanted: Custom['kind']): Choice[] {
  const customs = customsOf(context).filter(({ kind }) => kind === wanted)
  return customs.map(({ name, origin }) => ({ label: name, kind: Kind.Function, detail: `For ${origin}` }))
}

function words(labels: string[]): Choice[] {
  return labels.map((label) => ({ label, kind: Kind.EnumMember }))
}

function keys(labels: string[]): Choice[] {
  return labels.map((label) => ({ label, kind: Kind.Property }))
}
