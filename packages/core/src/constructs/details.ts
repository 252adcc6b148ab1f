import type { Plugin } from '../plugins/plugin.ts'
import type { Rendering } from '../render/rendering.ts'
import { identity, UNSEARCHED } from '../targets/html/attributes.ts'
import { escapeHtml } from '../targets/html/escape.ts'
import { asLine, escapeMarkdown, nested } from '../targets/markdown/escape.ts'
import { stacked } from '../targets/structure.ts'
import type { ContainerNode } from '../tree/nodes.ts'
import { titleText } from '../tree/plain-text.ts'
import type { Words } from '../words/words.ts'
import { flag, look } from './built-in.ts'

const heading = ({ attributes }: ContainerNode, words: Words) => attributes.kwargs.title || words.details
const openness = ({ attributes }: ContainerNode) => (attributes.kwargs.open === 'true' ? ' open' : '')

function html(node: ContainerNode, out: Rendering): string {
  const own = identity(node, out) + openness(node)
  const title = out.label(node, 'title')
  const isOurs = title === undefined && !node.attributes.kwargs.title
  const summary = `<summary${isOurs ? UNSEARCHED : ''}>${title ?? escapeHtml(heading(node, out.words))}</summary>`
  return `<details${own}>${summary}<div class="content">${out.content(node)}</div></details>`
}

/** Markdown is read inside HTML only after a blank line. */
function markdown(node: ContainerNode, out: Rendering): string {
  const title = out.label(node, 'title')
  const plain = titleText(node) ?? heading(node, out.words)
  const shown = title === undefined || title === escapeMarkdown(plain) ? escapeHtml(plain) : `\n\n${asLine(title)}\n\n`
  const start = `<details${openness(node)}>\n<summary>${shown}</summary>`
  return stacked([start, nested(out, () => out.content(node)), '</details>'])
}

export const details: Plugin = {
  name: 'details',
  constructs: {
    details: {
      kind: 'block',
      description: 'Content that the reader opens.',
      parameters: { title: { description: 'What stands on it while it is closed.' }, open: flag('Starts open.') },
      heading,
      render: { html: look(html), markdown: look(markdown) },
    },
  },
}
