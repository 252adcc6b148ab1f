import { build, type InlineNode } from '@mau-js/core'
import { escapeHtml } from '@mau-js/core/internal/tree'
import { comment } from '@mau-js/core/internal/write'
import type { Image, ImageReference, Link, LinkReference, RootContent, Text } from 'mdast'
import type { Conversion } from './conversion.ts'
import { inlineElement } from './elements.ts'
import { warnOfVue, withSiteUrls } from './html.ts'
import { merged } from './lines.ts'
import { image, link, macro, PLAIN, rawMacro, style, textMacro } from './nodes.ts'

const BARE_URL_HINT = 'Say which is meant, with --from github or --from commonmark.'
const VUE_EXPRESSION = /\{\{.+?\}\}/g

export function convertInline(nodes: readonly RootContent[], conversion: Conversion): InlineNode[] {
  return merged(nodes.flatMap((node) => inlineNode(node, conversion)))
}

function inlineNode(node: RootContent, conversion: Conversion): InlineNode | InlineNode[] {
  switch (node.type) {
    case 'text':
      return text(node, conversion)
    case 'inlineCode':
      return build.verbatim(node.value)
    case 'emphasis':
      return style('underscore', conversion.inline(node.children))
    case 'strong':
      return style('star', conversion.inline(node.children))
    case 'delete':
      return textMacro('del', conversion.inline(node.children))
    case 'break':
      return [textMacro('br', []), build.text('\n')]
    case 'link':
    case 'linkReference': {
      const { url, title } = targetOf(node, conversion)
      if (conversion.flavour === 'unknown') warnOfBareUrl(node, url, conversion)
      return link(url, title, conversion.inline(node.children))
    }
    case 'image':
    case 'imageReference': {
      const { url, title } = targetOf(node, conversion)
      const { width, height } = node.data ?? {}
      if (!title) return image(url, node.alt ?? '', width, height)
      const attributes = Object.entries({ src: url, alt: node.alt ?? '', title, width, height })
      conversion.keptAsWritten.add(node)
      return rawMacro(
        `<img${attributes.map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`)).join('')}>`,
      )
    }
    case 'footnoteReference': {
      const definition = conversion.footnotes.get(node.identifier)
      if (definition) conversion.mentionedFootnotes.add(definition)
      return { type: 'macro-footnote', ...PLAIN, name: definition?.label ?? node.identifier, footnote: null }
    }
    case 'inlineMath':
      conversion.needs.packages.add('temml')
      return macro('math', { args: [node.value.replace(/^`(.*)`$/s, '$1').trim()] })
    case 'html':
      warnOfVue(node.value, node, conversion)
      return rawMacro(withSiteUrls(node.value, node, conversion))
    case 'element':
      return inlineElement(node, conversion)
    case 'comment':
      conversion.waitingComments.push(comment(node.value.trim()))
      return []
    case 'headingId':
      return build.text(node.value)
    case 'attributes':
      conversion.keepAsComment(node, node.value, 'This list of attributes')
      return []
    case 'mdxTextExpression':
      conversion.keepExpression(node)
      return []
    default:
      // A block in an element that stands in a line.
      return 'children' in node
        ? [...conversion.inline(node.children), build.text(' ')]
        : build.text('value' in node ? node.value : '')
  }
}

function text(node: Text, conversion: Conversion): InlineNode {
  if (conversion.flavour === 'vitepress') {
    for (const [code] of node.value.matchAll(VUE_EXPRESSION))
      conversion.warn(node, `Vue's ${code} is only text in Mau.`, 'A variable or a component can take its place.')
  }
  return build.text(node.value)
}

/** Once in a file. */
function warnOfBareUrl(node: Link | LinkReference, url: string, conversion: Conversion): void {
  const isBare = !node.position || !/^[<[]|^:{3}/.test(conversion.written(node))
  if (!isBare || conversion.warnings.some(({ hint }) => hint === BARE_URL_HINT)) return
  conversion.warn(node, `"${url}" is now a link, as on GitHub. In CommonMark it is only text.`, BARE_URL_HINT)
}

/** With the URL that it has on the new site. */
export function targetOf(node: Link | LinkReference | Image | ImageReference, conversion: Conversion) {
  const { url = '', title } = 'url' in node ? node : (conversion.definitions.get(node.identifier) ?? {})
  const newUrl = conversion.urlOf(url, node).replaceAll('\n', '%0A')
  conversion.urls.set(node, newUrl)
  return { url: newUrl, title: title?.replace(/\s*\n\s*/g, ' ') }
}
