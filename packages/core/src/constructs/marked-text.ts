import type { Macro } from '../plugins/construct.ts'
import type { Plugin } from '../plugins/plugin.ts'
import { attributes, element, list } from '../targets/pandoc/elements.ts'
import { wordsOf } from '../targets/tex/words.ts'

function marked(name: 'del' | 'mark', description: string): Macro {
  return {
    kind: 'macro',
    description,
    content: 'nodes',
    parameters: { text: { description: 'The text.' } },
    marks: name === 'del' ? ['[-', '-]'] : undefined,
    render: {
      html: (node, out) => `<${name}>${out.content(node)}</${name}>`,
      markdown(node, out) {
        const text = out.content(node)
        const fitsTildes = name === 'del' && /^[\p{L}\p{N}]/u.test(text) && /[\p{L}\p{N}]$/u.test(text)
        return fitsTildes && !text.includes('~') ? `~~${text}~~` : `<${name}>${text}</${name}>`
      },
      // A space that is struck or marked like the words, and at which the line can be broken.
      tex: (node, out) =>
        wordsOf(out.content(node))
          .map((word, index, { length }) => `\\mau${name}{${word}${index < length - 1 ? '\\ ' : ''}}`)
          .join('\\hskip0pt plus1pt\\relax'),
      pandoc(node, out) {
        const text = list(out.content(node))
        return name === 'del' ? element('Strikeout', text) : element('Span', attributes('', [name]), text)
      },
    },
  }
}

export const markedText: Plugin = {
  name: 'marked-text',
  constructs: {
    del: marked('del', 'Text that is struck out.'),
    mark: marked('mark', 'Text that is marked, as with a highlighter pen.'),
  },
}
