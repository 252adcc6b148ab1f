import { dirname } from 'node:path'
import { type AsyncContext, build, type Construct, type MauSymbol } from '@mau-js/core'
import { pageSymbolOf } from '../contents/constructs.ts'
import { filesAround, layoutAround, ownLayout } from '../contents/layout.ts'
import { pathFrom } from '../paths.ts'
import { word } from '../words.ts'
import { CAPTIONED, captionNumber } from './captions.ts'
import { numberOf, sectionsIn } from './sections.ts'

export const ref: Construct = {
  kind: 'macro',
  description: 'A link that reads "Figure 1.2" or "Section 1.2", to any page.',
  parameters: {
    name: { required: true, refersTo: [...CAPTIONED, 'header', 'page'], description: 'What it leads to.' },
    text: { markup: true, description: 'What the link says, in place of the number.' },
  },
  async transform(call) {
    const [symbol, ...others] = await nearest(call.referents.name ?? [], call)
    if (!symbol) return []
    const rival = others.find(({ file }) => file !== symbol.file)
    if (rival) {
      const paths = [symbol, rival].map(({ file }) => pathFrom(dirname(call.node.position.file), file))
      const written = paths.map((path) => path.replace(/^(?!\.\.\/)/, './') + (symbol.id && `#${symbol.name}`))
      const message = `"${symbol.name}" is a name in both ${paths.join(' and ')}.`
      call.report({ code: 'ambiguous-name', message, hint: `Write ${written.join(' or ')}.` })
    }
    return build.link(symbol, call.content.length > 0 ? call.content : await textFor(symbol, call))
  },
}

/** A book that was written as one document has `[header]` links from one chapter to another. */
export async function findHeader(name: string, context: AsyncContext): Promise<MauSymbol | undefined> {
  const files = await filesAround(context)
  const headers = await context.index.symbols('header', { name })
  return headers.find(({ file }) => file !== context.file && files.includes(file))
}

/** This page goes before its book, and that before the rest. A name that was given goes before a made id or a title. */
async function nearest(symbols: MauSymbol[], context: AsyncContext): Promise<MauSymbol[]> {
  if (symbols.length === 1) return symbols
  const book = new Set(await filesAround(context))
  const isGiven = ({ kind, name, id }: MauSymbol) => kind !== 'page' && (kind !== 'header' || name !== id)
  const tests = [
    ({ file }: MauSymbol) => file === context.file,
    ({ file }: MauSymbol) => book.has(file),
    ({ kind }: MauSymbol) => kind !== 'page',
    isGiven,
  ]
  return tests.reduce((left, passes) => (left.some(passes) ? left.filter(passes) : left), symbols)
}

/** What has no number is called by its title. */
async function textFor(symbol: MauSymbol, context: AsyncContext): Promise<string> {
  const { file, id } = symbol
  const kind = CAPTIONED.find((one) => one === symbol.kind)
  if (kind) return word(context, kind, await captionNumber(symbol, context))
  const page = (await layoutAround(file, context, (await ownLayout(context))?.file))?.pages.get(file)
  const path = symbol.kind === 'page' ? [] : page && (await sectionsIn(file, context, id)).get(id)
  const number = numberOf(page, path)
  if (page && number) return word(context, path?.length === 0 ? page.kind : 'section', number)
  return symbol.kind === 'page' ? (await pageSymbolOf(file, context)).name : (symbol.data as { title: string }).title
}
