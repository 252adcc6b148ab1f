import { languageNames, type Syntax } from '@mau-js/core/internal/syntax'
import { type CompletionItem, InsertTextFormat, CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Support } from '../capabilities.ts'
import { type Cursor, rangeOf } from '../ranges.ts'
import { type Custom, customsOf } from '../workspace/customs.ts'
import type { Usable } from '../workspace/projects.ts'
import type { Workspace } from '../workspace/workspace.ts'
import { anchors, type Choice, entries, inDocument, regions, symbols, variables } from './names.ts'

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
    .map(({ label, kind, detail, insert, isValue }, index) => {
      const snippet = snippets && !text.startsWith('](', end) ? insert : undefined
      const range = rangeOf({
        line,
        start: end - typed.length,
        end: end + Number(closed && snippet?.includes(']') === true),
      })
      const spelled = isValue && slot.kind === 'argument' ? slot.spell(label, typed === slot.typed) : label
      return {
        label,
        kind: allCompletionKinds || kind <= Kind.Reference ? kind : Kind.Value,
        detail: detail?.slice(0, 200),
        sortText: String(index).padStart(5, '0'),
        textEdit: { range, newText: snippet ?? spelled },
        insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      }
    })
}

async function offerFor(slot: Slot, workspace: Workspace, file: string): Promise<Offer> {
  const usable = await workspace.projects.of(file)
  const { registry } = usable.settings
  const { typed } = slot
  switch (slot.kind) {
    case 'variable':
      return [await variables(workspace, file), typed]
    case 'include': {
      const known = [...registry.include.values()].map(({ name, description, positional }) => {
        return {
          label: name,
          kind: Kind.Function,
          detail: description,
          insert: positional.length > 0 ? `${name}:` : name,
        }
      })
      return [[...known, ...ownOf(usable, 'include')], typed]
    }
    case 'macro': {
      const known = [...registry.macro.values()].map((one) => ({
        label: one.name,
        kind: Kind.Function,
        detail: one.description,
      }))
      const calls = [...known, ...ownOf(usable, 'macro')].map((one) => {
        return { ...one, insert: /^if(?:eval)?$/.test(one.label) ? `${one.label}:$1]($2)` : `${one.label}]($1)` }
      })
      return [[...calls, ...(slot.ofLine ? [...aliases(usable, '@'), ...keys(slot.ofLine)] : [])], typed]
    }
    case 'argument':
      return offerForArgument(slot, workspace, file, usable)
  }
}

async function offerForArgument(
  { owner, key, parameter, free, tags, path, typed }: Extract<Slot, { kind: 'argument' }>,
  workspace: Workspace,
  file: string,
  usable: Usable,
): Promise<Offer> {
  if (owner.kind !== 'macro' && key === undefined) {
    const known = Object.entries(tags).map(([label, detail]) => ({ label, detail, kind: Kind.EnumMember }))
    if (/^@[\w-]*$/.test(typed)) return [aliases(usable, ''), typed.slice(1)]
    if (typed[0] === '*') return [ownOf(usable, 'subtype'), typed.slice(1)]
    if (typed[0] === '#') return [[...ownOf(usable, 'tag'), ...known], typed.slice(1)]
  }

  const { is, refersTo, values, markup, description = '' } = parameter ?? {}
  const hash = typed.indexOf('#')
  const [page, fragment] = [typed.slice(0, Math.max(hash, 0)), typed.slice(hash + 1)]
  if (is === 'url' && hash >= 0) return [await anchors(workspace, file, page), fragment]
  if (is === 'url' || is === 'path' || (refersTo && hash < 0 && /^\.\.?\//.test(typed))) {
    const folder = typed.slice(0, typed.lastIndexOf('/') + 1)
    return [
      await entries(workspace, file, folder, refersTo ? 'mau' : owner.name, is === 'url'),
      typed.slice(folder.length),
    ]
  }
  if (refersTo && !owner.isBuiltIn) return [await symbols(workspace, file, refersTo, page), fragment]
  if (typeof refersTo === 'string') return [await inDocument(workspace, file, refersTo), typed]
  if (is === 'chain' || is === 'group') return [await inDocument(workspace, file, is), typed]
  if (is === 'region') return [await regions(workspace, file, path), typed]
  if (is === 'language') return [words(await languageNames()), typed]
  if (key === 'engine') {
    const { engines, builtInEngines } = usable.settings
    return [words(['source', 'raw', 'table', ...builtInEngines.keys(), ...engines.keys()]), typed]
  }
  // A parameter that takes any value may name the usual ones in its description.
  const offered = values ?? description.match(/(?<=`)[a-z]+(?=`)/g) ?? []
  // While a sentence is being written, a list of names would only be in the way.
  return [[...words(offered), ...(key !== undefined || (markup && typed !== '') ? [] : keys(free))], typed]
}

function aliases({ settings }: Usable, prefix: string): Choice[] {
  return [...settings.aliases.keys()].map((name) => {
    const detail = settings.registry.block.get(name)?.description ?? 'From the config'
    return { label: prefix + name, kind: Kind.Class, detail }
  })
}

function ownOf({ context }: Usable, wanted: Custom['kind']): Choice[] {
  const customs = customsOf(context).filter(({ kind }) => kind === wanted)
  return customs.map(({ name, origin }) => ({ label: name, kind: Kind.Function, detail: `For ${origin}` }))
}

function words(labels: readonly string[]): Choice[] {
  return labels.map((label) => ({ label, kind: Kind.EnumMember, isValue: true }))
}

function keys(parameters: Record<string, { description?: string }>): Choice[] {
  return Object.entries(parameters).map(([name, { description }]) => ({
    label: `${name}=`,
    kind: Kind.Property,
    detail: description,
  }))
}
