import type { NodeRenderers } from '../../options/node-renderers.ts'
import type { Rendering, Target } from '../../render/rendering.ts'
import { sourceLine as plainLine } from '../../tree/common-nodes.ts'
import type { EngineNode, Labels, Node } from '../../tree/nodes.ts'
import { looksLikeHtml } from '../raw-html.ts'
import { isStranded, surveyFootnotes } from '../stranded-footnotes.ts'
import { blocksOf, formulaOf, inside, neutralNodes, stacked } from '../structure.ts'
import {
  anchorOf,
  block,
  figure,
  header,
  itemWithBlocks,
  list,
  listItem,
  listItems,
  titled,
  tocItem,
} from './blocks.ts'
import { definitionsFor } from './definitions.ts'
import { escapeTex, foldLongLines } from './escape.ts'
import { note, numberOf, withNotesAfter } from './footnotes.ts'
import { code, image, insteadOfHtml, link, prose, style } from './inline.ts'
import { formula } from './maths.ts'
import { codeBlock, source, sourceLine } from './source.ts'
import { table, tableRows } from './table.ts'

const neutral = neutralNodes(prose)
const container = (node: Node & { labels: Labels }, out: Rendering) => titled(node, out, () => inside(node, out))
const raw = (text: string, node: Node, out: Rendering) => (looksLikeHtml(text) ? insteadOfHtml(text, node, out) : text)

function rawBlock(node: Node & { labels: Labels }, out: Rendering): string {
  return titled(node, out, () => raw(inside(node, out), node, out))
}

function engine(node: EngineNode, out: Rendering): string {
  const made = out.prepared.made.get(node)
  if (made !== undefined) return typeof made === 'string' ? rawBlock(node, out) : container(node, out)
  if (node.engine === 'math') return titled(node, out, () => formula(node.value, true, node, out))
  const lines = node.value.split('\n').map((line, index) => plainLine(line, index + 1, node.position))
  return titled(node, out, () => codeBlock(out, () => out.renderAll(lines, '\n')))
}

const nodes: NodeRenderers<Rendering> = {
  ...neutral,
  document: (node, out) => `${inside(node, out)}\n`,
  paragraph: (node, out) => anchorOf(node, out) + inside(node, out),
  verbatim: (node, out) => code(node.value, node, out),
  style: (node, out) => withNotesAfter(out, () => style(node, out)),
  macro(node, out) {
    if (node.content) return withNotesAfter(out, () => inside(node, out))
    const tex = formulaOf(node)
    return tex ? formula(tex, false, node, out) : neutral.macro(node, out)
  },
  'macro-link': (node, out) => withNotesAfter(out, () => link(node, out)),
  'macro-header': (node, out) => withNotesAfter(out, () => link(node, out)),
  'macro-footnote': note,
  'macro-image': image,
  'macro-raw': (node, out) => raw(node.value, node, out),
  header,
  toc: container,
  'toc-item': tocItem,
  list,
  'list-item': listItem,
  'horizontal-rule': () => '{\\centering\\rule[.5ex]{.3\\linewidth}{.4pt}\\par}',
  block,
  raw: rawBlock,
  source: (node, out) => titled(node, out, () => source(node, out)),
  'source-line': sourceLine,
  'source-marker': (node, out) => `\\maumarker{${prose(node.value, node, out)}}`,
  engine,
  table: (node, out) => withNotesAfter(out, () => titled(node, out, () => table(node, out))),
  'table-row': (node, out) => `${inside(node, out)} \\tabularnewline`,
  'table-cell': (node, out) => (node.isHeader ? `\\textbf{${inside(node, out)}}` : inside(node, out)),
  footnotes(node, out) {
    const stranded = inside(node, out)
    const whole = titled(node, out, () => stranded)
    return stranded && whole
  },
  'footnotes-item': ({ footnote }, out) =>
    isStranded(footnote, out) ? `\\textsuperscript{${numberOf(footnote, out)}}\\,${out.render(footnote)}` : '',
  footnote: (node, out) =>
    node.body.type === 'block' ? titled(node.body, out, () => inside(node, out)) : inside(node, out),
  blockgroup: container,
  'include-image': figure,
  'include-mau': container,
  'include-raw': rawBlock,
}

export const TEX: Target = {
  name: 'tex',
  extension: 'tex',
  nodes,
  escape: escapeTex,
  highlights: true,
  around: (_node, out, render) => withNotesAfter(out, render),
  content(parent, children, out) {
    if (parent.type === 'document') surveyFootnotes(parent, out)
    const blocks = blocksOf(parent, children, out)
    if (blocks) {
      const tex = stacked(blocks.map((child) => out.render(child)))
      return parent.type === 'document' ? stacked([definitionsFor(tex), foldLongLines(tex)]) : tex
    }
    switch (parent.type) {
      case 'raw':
      case 'include-raw':
      case 'toc':
      case 'toc-item':
        return out.renderAll(children, '\n')
      case 'list':
        return listItems(parent, out)
      case 'list-item':
        return parent.blocks && itemWithBlocks(parent, out)
      case 'table':
        return tableRows(parent, out)
      case 'table-row':
        return out.renderAll(children, ' & ')
      default:
        return undefined
    }
  },
}
