import { build, type InlineNode } from '@mau-js/core'
import { escapeHtml } from '@mau-js/core/internal/tree'
import { comment } from '@mau-js/core/internal/write'
import type { Image, ImageReference, Link, LinkReference, RootContent, Text } from 'mdast'
import type { Prop } from '../read/nodes.ts'
import { MARKDOWN_EXTENSION, splitUrl } from '../site/site.ts'
import type { Conversion } from './conversion.ts'
import { inlineElement } from './elements.ts'
import { warnOfVue, withSiteUrls } from './html.ts'
import { VITEPRESS_INCLUDE } from './include-page.ts'
import { merged } from './lines.ts'
import { image, type Kwargs, link, macro, PLAIN, rawMacro, style, textMacro } from './nodes.ts'

const BARE_URL_HINT = 'Say which is meant, with --from github or --from commonmark.'
const VUE_EXPRESSION = /\{\{.+?\}\}/g

export function convertInline(nodes: readonly RootContent[], conversion: Conversion): InlineNode[] {
  const converted: InlineNode[] = []
  for (let index = 0; index < nodes.length; index++) {
    const [node, next] = [nodes[index] as RootContent, nodes[index + 1]]
    const html = next?.type === 'attributes' ? linkWithAttributes(node, next.props, conversion) : undefined
    if (html) index++
    converted.push(...[html ?? inlineNode(node, conversion)].flat())
  }
  return merged(converted)
}

/** As HTML, which keeps a `target` or a `download`. Only a link of Mau's can name a page's file, so that stays one. */
function linkWithAttributes(
  node: RootContent,
  props: readonly Prop[],
  conversion: Conversion,
): InlineNode[] | undefined {
  if (node.type !== 'link' && node.type !== 'linkReference') return undefined
  const { url: written = '', title } = 'url' in node ? node : (conversion.definitions.get(node.identifier) ?? {})
  // VitePress leaves the URL of such a link as it is written.
  const isLeftAlone = conversion.flavour === 'vitepress' && props.some(({ name }) => /^(?:target|download)$/.test(name))
  const href =
    isLeftAlone && !MARKDOWN_EXTENSION.test(splitUrl(written)[0]) ? written : conversion.site.urlOf(written, () => {})
  if (splitUrl(href)[0].endsWith('.mau')) return undefined
  conversion.keptAsWritten.add(node)
  return [
    startTag('a', { href, title: title ?? undefined }, props),
    ...conversion.inline(node.children),
    rawMacro('</a>'),
  ]
}

function startTag(tag: string, own: Kwargs, props: readonly Prop[]): InlineNode {
  const values = new Map(Object.entries(own))
  for (const { name, value } of props) {
    const before = name === 'class' && values.has(name) ? `${values.get(name)} ` : ''
    values.set(name, before + (value === true ? '' : String(value)))
  }
  const attributes = [...values].map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`))
  return rawMacro(`<${tag}${attributes.join('')}>`)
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
      const { width, height, others = [] } = node.data ?? {}
      if (!title && others.length === 0) return image(url, node.alt ?? '', width, height)
      conversion.keptAsWritten.add(node)
      return startTag('img', { src: url, alt: node.alt ?? '', title, width, height }, others)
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
      if (VITEPRESS_INCLUDE.test(node.value)) {
        conversion.needs.loss = 'an include is not carried over'
        conversion.keepAsComment(node, node.value.trim(), 'An include within a line', 'Give it a line of its own.')
        return []
      }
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
  if (conversion.flavour === 'vitepress' && !conversion.isVerbatim) {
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
