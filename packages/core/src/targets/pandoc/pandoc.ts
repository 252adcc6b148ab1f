import type { NodeRenderers } from '../../options/node-renderers.ts'
import type { Rendering, Target } from '../../render/rendering.ts'
import { isHarmless } from '../../render/urls.ts'
import { linesRunOn } from '../../tree/line-breaks.ts'
import type { DocumentNode, HeaderLinkNode, Labels, LinkNode, Node } from '../../tree/nodes.ts'
import { escapeJson, readBack } from '../data.ts'
import { isStranded, surveyFootnotes } from '../stranded-footnotes.ts'
import { blocksOf, entryText, formulaOf, inside, languageOf, linkText, neutralNodes } from '../structure.ts'
import { riskIn } from '../tex/commands.ts'
import * as blocks from './blocks.ts'
import { confinedHtml, confinedMetadata } from './confined.ts'
import { attributes, attributesOf, element, joined, json, list, metaMap, SPACE, words } from './elements.ts'
import { note, noteBody, numbered } from './footnotes.ts'
import { type Api, pandocApi } from './version.ts'

const STYLES = { star: 'Strong', underscore: 'Emph', caret: 'Superscript', tilde: 'Subscript' }
/** An engine that knows this target gives Pandoc's own blocks. */
const ELEMENTS = /^\s*\{\s*"[tc]"\s*:/

const neutral = neutralNodes(words)
const linkTo = (url: string, text: string, title = '') => element('Link', attributes(), list(text), json([url, title]))

/** Pandoc hands a formula to LaTeX as it is. */
function math(kind: string, tex: string, node: Node, out: Rendering): string {
  const risk = riskIn(tex, out.settings.safe)
  if (risk === undefined) return element('Math', element(kind), json(tex))
  out.warn(
    node,
    'unprintable-formula',
    `With ${risk}, LaTeX could read a file, so this formula is shown as its source.`,
  )
  return element('Code', attributes(), json(tex))
}

function titled(node: Node & { labels: Labels }, out: Rendering, content: string, ...classes: string[]): string {
  const title = blocks.titleOf(node, out)
  return content && blocks.division(node, out, joined([title, content]), ...classes)
}

function link(node: LinkNode | HeaderLinkNode, out: Rendering): string {
  const url = node.type === 'macro-link' ? node.target : `#${node.header?.internalId}`
  const text = linkText(node, out)
  return out.inLink || !isHarmless(url, node, out) ? text : linkTo(url, text, node.attributes.kwargs.title)
}

function rawBlock(node: Node & { labels: Labels }, out: Rendering): string {
  return titled(node, out, blocks.raw('RawBlock', confinedHtml(inside(node, out), node, out)))
}

function wholeDocument(node: DocumentNode, out: Rendering, api: Api): string {
  const { title } = out
  const metadata = confinedMetadata(node, out)
  // `pagetitle` names the window without printing the first header a second time.
  const meta = metaMap('title' in metadata || title === undefined ? metadata : { pagetitle: title, ...metadata })
  const text = `{"pandoc-api-version":[1,${api}],"meta":${meta},"blocks":${list(inside(node, out))}}\n`
  if (out.overridden || out.prepared.made.size > 0) readBack(text, node, { name: 'json', parse: JSON.parse })
  return text
}

const nodesFor = (api: Api): NodeRenderers<Rendering> => ({
  ...neutral,
  document: (node, out) => wholeDocument(node, out, api),
  paragraph: (node, out) => blocks.division(node, out, element('Para', list(inside(node, out)))),
  verbatim: (node) => element('Code', attributes(), json(node.value)),
  style: (node, out) => element(STYLES[node.style], list(inside(node, out))),
  macro(node, out) {
    if (node.content) return inside(node, out)
    const tex = formulaOf(node)
    return tex ? math('InlineMath', tex, node, out) : neutral.macro(node, out)
  },
  'macro-link': link,
  'macro-header': link,
  'macro-footnote': note,
  'macro-class': (node, out) => element('Span', attributes('', node.classes), list(inside(node, out))),
  'macro-image': (node, out) => blocks.image(node, out),
  'macro-raw': (node, out) => blocks.raw('RawInline', confinedHtml(node.value, node, out)),
  header: (node, out) =>
    element('Header', json(Math.min(node.level, 6)), attributesOf(node, out), list(inside(node, out))),
  toc: (node, out) => titled(node, out, blocks.bullets(inside(node, out)), 'toc'),
  'toc-item': (node, out) =>
    joined([
      blocks.plain(linkTo(`#${node.header.internalId}`, entryText(node.header, out))),
      blocks.bullets(inside(node, out)),
    ]),
  list: blocks.wholeList,
  'list-item': blocks.listItem,
  'horizontal-rule': () => element('HorizontalRule'),
  block: blocks.block,
  raw: rawBlock,
  source: blocks.source,
  'source-line': (node) => escapeJson(node.lineContent),
  engine(node, out) {
    const made = out.prepared.made.get(node)
    if (typeof made === 'string' && !ELEMENTS.test(made)) return rawBlock(node, out)
    if (made !== undefined) return titled(node, out, inside(node, out))
    if (node.engine === 'math')
      return titled(node, out, element('Para', list(math('DisplayMath', node.value, node, out))))
    return titled(node, out, element('CodeBlock', attributes('', [languageOf(node, out)]), json(node.value)))
  },
  table: blocks.table,
  'table-row': (node, out) => list(attributes(), list(inside(node, out))),
  'table-cell': blocks.tableCell,
  footnotes: (node, out) => titled(node, out, inside(node, out), 'footnotes'),
  'footnotes-item': ({ footnote }, out) => (isStranded(footnote, out) ? numbered(footnote, out.render(footnote)) : ''),
  footnote: noteBody,
  blockgroup: (node, out) => titled(node, out, inside(node, out), 'blockgroup', node.name),
  'blockgroup-item': (node, out) =>
    element('Div', attributes('', ['blockgroup-item', node.slot]), list(out.render(node.block))),
  'include-image': (node, out) => blocks.figure(node, out, api),
  'include-mau': (node, out) => titled(node, out, inside(node, out)),
  'include-raw': rawBlock,
})

function content(parent: Node, children: readonly Node[], out: Rendering): string | undefined {
  if (parent.type === 'document') surveyFootnotes(parent, out)
  const render = (nodes: readonly Node[]) => nodes.map((node) => out.render(node)).filter(Boolean)
  switch (parent.type) {
    case 'blockgroup':
    case 'engine': {
      const held = blocksOf(parent, children, out)
      return held && joined(render(held))
    }
    case 'paragraph':
      return joined(
        parent.content.flatMap((line, index) => {
          const [previous, text] = [parent.content[index - 1], out.render(line)]
          return previous && text && !linesRunOn(previous, line) ? [SPACE, text] : [text]
        }),
      )
    case 'source':
      return out.renderAll(children, escapeJson('\n'))
    case 'raw':
    case 'include-raw':
      return out.renderAll(children, '\n')
    case 'list':
    case 'toc':
    case 'toc-item':
      return blocks.listItems(children, out)
    default:
      return joined(render(children))
  }
}

/** Pandoc's own JSON, for `pandoc --from json` and its filters. */
export async function pandocTarget(): Promise<Target> {
  const nodes = nodesFor(await pandocApi())
  return {
    name: 'pandoc',
    extension: 'pandoc.json',
    nodes,
    content,
    escape: escapeJson,
    memoryPerNode: 1000,
  }
}
