import { dirname, relative } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { type Hover, MarkupKind } from 'vscode-languageserver'
import { type Cursor, rangeOf } from '../ranges.ts'
import { customsOf } from '../workspace/customs.ts'
import { definitionsOf } from '../workspace/symbols.ts'
import type { Located, Workspace } from '../workspace/workspace.ts'
import { locatedAt } from './navigation.ts'

export async function hover(workspace: Workspace, cursor: Cursor, markdown: boolean): Promise<Hover | null> {
  const found = await locatedAt(workspace, cursor)
  const parts = found ? (await describe(workspace, found)).filter(Boolean) : []
  if (!found || parts.length === 0) return null
  const value = parts.map((part = '') => (markdown ? part : plain(part))).join('\n\n')
  return { contents: { kind: markdown ? MarkupKind.Markdown : MarkupKind.PlainText, value }, range: rangeOf(found) }
}

async function describe(workspace: Workspace, found: Located): Promise<(string | undefined)[]> {
  const { kind, name, file } = found
  const placeOf = (at: Located) => `\`${withSlashes(relative(dirname(file), at.file))}:${at.line + 1}\``
  switch (kind) {
    case 'variable': {
      const [definition] = await definitionsOf(workspace, found)
      const variables = (await workspace.parsed(await workspace.documentOf(file)))?.variables
      const written = definition?.value?.replace(/\{([\w.+-]+)\}/g, (whole, inner) => variables?.get(inner) ?? whole)
      // The front matter of an included file does not reach the document around it.
      const value = written ?? variables?.get(name) ?? (await workspace.parsed(file))?.variables.get(name)
      const origin = definition ? `Set at ${placeOf(definition)}.` : 'Set by the config, or by a file of variables.'
      return value === undefined ? [] : [fenced(value, 'text'), origin]
    }
    case 'path': {
      const target = await workspace.files.find(found, file)
      const title = target?.endsWith('.mau') ? (await workspace.parsed(target))?.document.title : undefined
      return [title && fenced(title, 'text')]
    }
    case 'macro':
    case 'include':
    case 'alias': {
      const { context, settings } = await workspace.projects.of(file)
      const alias = kind === 'alias' ? context.config.core.aliases?.[name] : undefined
      if (alias) return [usageOf(kind, name, alias.names ?? []), fenced(JSON.stringify(alias), 'json')]
      const construct = settings.registry[kind === 'alias' ? 'block' : kind].get(name)
      const parameters = Object.entries(construct?.parameters ?? {})
      const names = parameters.map(([key, { named }]) => (named ? `${key}=…` : key))
      const list = parameters.flatMap(([key, { description }]) => (description ? `- \`${key}\`: ${description}` : []))
      const own = customsOf(context).filter((custom) => custom.kind === kind && custom.name === name)
      const renderers = own.map(({ origin }) => `Rendered by ${origin.replace(/\S+$/, '`$&`')}.`)
      return [construct && usageOf(kind, name, names), construct?.description, list.join('\n'), ...renderers]
    }
    case 'url':
      return []
    default:
      return (await definitionsOf(workspace, found)).flatMap((one) => [
        one.value && fenced(one.value, 'mau'),
        placeOf(one),
      ])
  }
}

function usageOf(kind: 'macro' | 'include' | 'alias', name: string, parameters: readonly string[]): string {
  const list = parameters.join(', ')
  const usages = {
    macro: `[${name}](${list})`,
    include: `<< ${name}${list && ':'}${list}`,
    alias: `[@${name}${list && ', '}${list}]`,
  }
  return fenced(usages[kind], 'mau')
}

function plain(part: string): string {
  return part.startsWith('```') ? part.split('\n').slice(1, -1).join('\n') : part.replaceAll('`', '')
}

/** A document's text must not be read as Markdown, in which an image would be fetched. */
function fenced(text: string, language: string): string {
  const shown = text.slice(0, 2000)
  const fence = '`'.repeat(Math.max(2, ...(shown.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return `${fence}${language}\n${shown}\n${fence}`
}
