import { type AsyncContext, build, type MauDocument, type MauSymbol, type Node, walk } from '@mau-js/core'
import { layoutAround, ownLayout } from '../contents/layout.ts'
import { span } from '../marks.ts'
import { word } from '../words.ts'

export const CAPTIONED = ['figure', 'table', 'listing', 'equation'] as const

type Kind = (typeof CAPTIONED)[number]
type Named = { node: Extract<Node, { labels: unknown }>; kind: Kind; name: string }

const BY_TYPE: Record<string, Kind> = { 'include-image': 'figure', table: 'table', source: 'listing' }

function kindOf(node: Node): Kind | undefined {
  if (node.type !== 'engine') return BY_TYPE[node.type]
  return node.engine === 'math' ? 'equation' : node.engine === 'run' ? 'listing' : 'figure'
}

/** In reading order. A group may be shown twice. */
function namedIn({ tree }: MauDocument): Named[] {
  const named = new Map<Node, Named>()
  walk(tree, (node) => {
    const { name } = node.attributes.kwargs
    const kind = name ? kindOf(node) : undefined
    if (name && kind && 'labels' in node) named.set(node, { node, kind, name })
    return node.type !== 'paragraph' && node.type !== 'source' && node.type !== 'table'
  })
  return [...named.values()]
}

/** Each has its place among those of its kind. Its id is its name, unless something else has that id. */
export function captionSymbols(document: MauDocument) {
  const named = namedIn(document)
  const taken = new Set<string | undefined>()
  if (named.length > 0)
    walk(document.tree, (node) => void taken.add(node.type === 'header' ? node.internalId : node.attributes.kwargs.id))
  const counts = { figure: 0, table: 0, listing: 0, equation: 0 }
  return named.map(({ node, kind, name }) => {
    const count = ++counts[kind]
    const plain = name.replace(/[\s"#%?]+/g, '-')
    const id = node.attributes.kwargs.id ?? (taken.has(plain) ? `${plain}-${kind}-${count}` : plain)
    taken.add(id)
    return { kind, name, id, data: { count }, position: node.position }
  })
}

/** `2.1`, or `1` outside a numbered chapter. */
export async function captionNumber({ file, data }: MauSymbol, context: AsyncContext): Promise<string> {
  const layout = await layoutAround(file, context, (await ownLayout(context))?.file)
  return [layout?.pages.get(file)?.number ?? [], (data as { count: number }).count].flat().join('.')
}

export async function numberCaptions(document: MauDocument, context: AsyncContext): Promise<void> {
  const named = namedIn(document)
  const symbols = named.length > 0 ? await context.index.symbols(CAPTIONED, { file: context.file }) : []
  const names = new Set<string>()
  for (const { node, kind, name } of named) {
    if (names.has(name))
      context.report({ code: 'ambiguous-name', message: `This page has the name "${name}" already.`, at: node })
    names.add(name)
    const at = symbols.findIndex((one) => one.kind === kind && one.name === name)
    const [symbol] = at < 0 ? [] : symbols.splice(at, 1)
    if (!symbol) continue
    const number = await captionNumber(symbol, context)
    const written = node.labels.title
    const label = span('caption-number', word(context, kind, number), { kind, number })
    const content = written ? [label, build.text(word(context, 'beforeCaption')), ...written.content] : [label]
    const title = written ?? build.block([], { title: '' }).labels.title
    if (title) node.labels = Object.assign(Object.create(null), node.labels, { title: { ...title, content } })
    const kwargs = Object.assign(Object.create(null), node.attributes.kwargs, { id: symbol.id })
    node.attributes = { ...node.attributes, kwargs }
  }
}
