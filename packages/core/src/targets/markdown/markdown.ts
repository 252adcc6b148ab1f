import type { NodeRenderers } from '../../options/node-renderers.ts'
import type { Rendering, Target } from '../../render/rendering.ts'
import type { Labels, Node } from '../../tree/nodes.ts'
import { surveyFootnotes } from '../stranded-footnotes.ts'
import { blocksOf, entryText, formulaOf, inside, languageOf, neutralNodes, showsTitle, stacked } from '../structure.ts'
import { toYaml } from '../yaml.ts'
import {
  anchored,
  block,
  footnote,
  header,
  itemContent,
  joinBlocks,
  listItem,
  listItems,
  source,
  tableRow,
  tableRows,
  titled,
} from './blocks.ts'
import { asLine, codeBlock, codeSpan, escapeMarkdown } from './escape.ts'
import { formula, image, link, mention, phrase, style } from './inline.ts'
import { nameHeaders, slugOf } from './names.ts'

const neutral = neutralNodes(escapeMarkdown)
const container = (node: Node & { labels: Labels }, out: Rendering) => titled(node, out, inside(node, out))

const nodes: NodeRenderers<Rendering> = {
  ...neutral,
  document(node, out) {
    const frontMatter = Object.keys(out.metadata).length > 0 ? `---\n${toYaml(out.metadata)}---` : ''
    const text = stacked([frontMatter, inside(node, out)])
    return text && `${text}\n`
  },
  paragraph: (node, out) => asLine(inside(node, out)),
  verbatim: (node) => codeSpan(node.value),
  style,
  macro(node, out) {
    const tex = formulaOf(node)
    return tex ? formula(tex) : neutral.macro(node, out)
  },
  'macro-link': link,
  'macro-header': link,
  'macro-footnote': mention,
  'macro-image': image,
  header,
  toc: container,
  'toc-item': (node, out) =>
    [`[${entryText(node.header, out)}](#${slugOf(node.header, out)})`, inside(node, out)].filter(Boolean).join('\n'),
  list: (node, out) => (showsTitle(node, out) ? container(node, out) : inside(node, out)),
  'list-item': listItem,
  // Three dashes at the top of a file would open front matter.
  'horizontal-rule': () => '***',
  block,
  raw: container,
  source,
  'source-line': (node) => node.lineContent,
  engine(node, out) {
    if (out.prepared.made.has(node)) return container(node, out)
    return titled(node, out, codeBlock(languageOf(node, out), node.value))
  },
  table: container,
  'table-row': (node, out) => tableRow(node.content.map((cell) => out.render(cell).replaceAll('|', '\\|'))),
  footnotes: container,
  footnote,
  blockgroup: container,
  'include-image': (node, out) => stacked([asLine(image(node, out)), asLine(out.label(node, 'title') ?? '')]),
  'include-mau': container,
  'include-raw': container,
}

/** GitHub's flavour. */
export const MARKDOWN: Target = {
  name: 'markdown',
  extension: 'md',
  nodes,
  escape: escapeMarkdown,
  content(parent, children, out) {
    if (parent.type === 'document') {
      nameHeaders(parent, out)
      surveyFootnotes(parent, out)
    }
    const blocks = blocksOf(parent, children, out)
    if (blocks) return joinBlocks(blocks.map((child) => anchored(child, out)))
    switch (parent.type) {
      case 'engine':
      case 'paragraph':
      case 'source':
      case 'table-row':
        return undefined
      case 'raw':
      case 'include-raw':
        return out.renderAll(children, '\n')
      case 'list':
      case 'toc':
      case 'toc-item':
        return listItems(parent, children, out)
      case 'list-item':
        return itemContent(parent, out)
      case 'table':
        return tableRows(parent, out)
      default:
        return phrase(children, out)
    }
  },
}
