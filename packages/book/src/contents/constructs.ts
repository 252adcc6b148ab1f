import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import {
  type AsyncContext,
  build,
  type Construct,
  type MauDocument,
  type MauSymbol,
  type Node,
  type NodeOf,
  type PluginContext,
  walk,
} from '@mau-js/core'
import { roleOf, span } from '../marks.ts'
import { pathFrom } from '../paths.ts'
import { word } from '../words.ts'
import { ENTRY, type Entry, layoutAround, matchedBy, namesOneFile, type Page } from './layout.ts'

type Line = PluginContext & { node: Node; args: Readonly<Record<string, string | undefined>> }

const numbered = { description: 'Whether it has a number.', named: true, values: ['true', 'false'] }

function entryOf(kind: Entry['kind'], { node, args, root }: Line) {
  const folder = pathFrom(root, dirname(node.position.file))
  const data: Entry = { kind, folder, isNumbered: args.numbered !== 'false' }
  // A glob that starts with a star is read as a subtype.
  const path = args.path ?? (node.attributes.subtype === null ? '' : `*${node.attributes.subtype}`)
  return { kind: ENTRY, name: kind === 'part' ? (args.title ?? '') : path, data }
}

export const part: Construct = {
  kind: 'include',
  description: 'Starts a part of a book.',
  parameters: { title: { required: true, description: "The part's title." }, numbered },
  symbols: (call) => [entryOf('part', call)],
  transform: ({ args }) => build.header(2, args.title ?? '', { subtype: 'book-part' }),
}

/** In the book's own page, a line of the table of contents. */
export function listing(kind: 'chapter' | 'appendix'): Construct {
  return {
    kind: 'include',
    description: `Makes a page ${kind === 'chapter' ? 'a chapter' : 'an appendix'} of this book.`,
    parameters: { path: { is: 'path', description: 'A document, a folder or a glob.' }, numbered },
    symbols: (call) => [entryOf(kind, call)].filter(({ name }) => name),
    async transform(call) {
      const entry = entryOf(kind, call)
      const layout = await layoutAround(call.file, call, call.file)
      const pages = [...(layout?.pages.values() ?? [])].filter(({ listedAs }) => listedAs === entry.name)
      if (pages.length === 0) await explainNoPages(entry, call)
      else if (!namesOneFile(entry.name)) warnOfMarkdown(entry.name, pages, call)
      const items = pages.map(async ({ file, number }) => {
        const page = await pageSymbolOf(file, call)
        return build.link(page, number ? [span('header-number', number), ' ', page.name] : page.name)
      })
      return pages.length > 0 ? build.list(await Promise.all(items), { subtype: 'book-contents' }) : []
    },
  }
}

/** It is named by its title, else after its file. */
export async function pageSymbolOf(file: string, { index }: Pick<AsyncContext, 'index'>): Promise<MauSymbol> {
  const [page] = await index.symbols('page', { file })
  return { kind: 'page', name: page?.name || basename(file, '.mau'), id: '', file }
}

async function explainNoPages(entry: Pick<MauSymbol, 'name' | 'data'>, context: AsyncContext): Promise<void> {
  const path = entry.name
  if (!path)
    return context.report({ code: 'bad-arguments', severity: 'error', message: 'A path must follow the colon.' })
  // It throws for a file that is missing or may not be read, with the nearest name.
  if (namesOneFile(path)) context.readBytes(path)
  if (namesOneFile(path) || (await matchedBy(entry, context)).length > 0)
    return context.report({ code: 'duplicate-chapter', message: `"${path}" adds no page that the book does not have.` })
  const hint = /\.mdx?$/.test(path)
    ? 'Convert Markdown with "mau import".'
    : 'Name a .mau file, a folder or a glob. Drafts, and names that start with "_", are left out.'
  context.report({ code: 'missing-file', severity: 'error', message: `There is no document at "${path}".`, hint })
}

/** A site that is half converted would else lose pages in silence. */
function warnOfMarkdown(path: string, [first]: Page[], { root, report, watch, node }: Line): void {
  const folders = [dirname(node.position.file), root].map((start) => join(start, path, sep))
  const folder = folders.find((one) => first?.file.startsWith(one))
  if (folder === undefined) return
  watch(folder)
  const left = markdownIn(folder).map((file) => pathFrom(folder, file))
  if (left.length === 0) return
  const names = left.slice(0, 3).join(', ') + (left.length > 3 ? ` and ${left.length - 3} more` : '')
  const message = `The book leaves out the Markdown in "${path}": ${names}.`
  report({ code: 'markdown-chapter', message, hint: 'Convert it with "mau import".' })
}

function markdownIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (/^(?:[._]|node_modules$|README\.md$)/.test(entry.name)) return []
    if (entry.isDirectory()) return markdownIn(path)
    return /\.mdx?$/.test(path) && !existsSync(path.replace(/mdx?$/, 'mau')) ? path : []
  })
}

/** Numbers the parts, and makes one list of the lines that follow each other. */
export async function finishContents({ tree }: MauDocument, context: AsyncContext): Promise<void> {
  const layout = await layoutAround(context.file, context, context.file)
  if (layout?.file !== context.file) return
  const parts = [...layout.parts]
  const listed = new Set<string | undefined>()
  const isNew = (item: Node) => {
    const file = listedFile(item)
    const message = `"${basename(file ?? '')}" is in the book already.`
    if (listed.has(file)) context.report({ code: 'duplicate-chapter', message, at: item })
    return listed.size < listed.add(file).size
  }
  walk(tree, (node) => {
    if (node.type === 'header' && roleOf(node) === 'book-part') {
      const number = parts.shift()?.number
      if (number)
        node.content.unshift(span('header-number', word(context, 'part', number), { number }), build.text(' '))
    }
    if (node.type !== 'document' && node.type !== 'block' && node.type !== 'include-mau') return
    let open: NodeOf<'list'> | undefined
    node.content = node.content.filter((child) => {
      if (child.type !== 'list' || roleOf(child) !== 'book-contents') {
        open = undefined
        return true
      }
      child.content = child.content.filter(isNew)
      open?.content.push(...child.content)
      open ??= child
      return open === child
    })
  })
}

/** The page that an item of the table of contents leads to. */
export function listedFile(item: Node): string | undefined {
  const link = item.type === 'list-item' ? item.content[0] : undefined
  return link?.type === 'macro-link' ? link.symbol?.file : undefined
}
