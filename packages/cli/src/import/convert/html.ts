import { escapeHtml } from '@mau-js/core/internal/tree'
import type { Html, RootContent } from 'mdast'
import { childrenOf, type Element } from '../read/nodes.ts'
import { VOID_TAGS } from '../read/tags.ts'
import type { Conversion } from './conversion.ts'
import { keepProp } from './props.ts'

const URL_ATTRIBUTE = /(?<=\s(?:href|src|poster)=)(["'])([^"'<>]*)\1/g
const VUE_SYNTAX = /\{\{.+?\}\}|(?<=<[a-z][^<>]*\s)(?:[:@#]|v-(?!pre\b))[\w.:-]+(?=[=\s/>])/
const HOLDS_MARKDOWN = /<\w[^<>]*\smarkdown(?:=["']?(?:1|block|span)\b|(?=[\s>]))[^<>]*>\s*\S/
const JSX_NAMES: Record<string, string> = { className: 'class', htmlFor: 'for' }
const HAS_NO_UNIT = /^(?:opacity|zIndex|fontWeight|lineHeight|flex(?:Grow|Shrink)?|order|zoom|aspectRatio)$/
/** A paragraph has no place in these. */
const HOLDS_TEXT = /^(?:p|h\d|span|summary|button|style|script|dt|label|legend|caption|option)$/
const TAGS = { emphasis: 'em', strong: 'strong', delete: 'del' }

export function withSiteUrls(html: string, node: RootContent, conversion: Conversion): string {
  return html.replace(URL_ATTRIBUTE, (_, quote, url) => quote + conversion.urlOf(url, node) + quote)
}

export function warnOfMarkdownInside(node: Html, conversion: Conversion): void {
  if (!HOLDS_MARKDOWN.test(node.value)) return
  const hint = 'Put a blank line after the opening tag and before the closing one, and import the file again.'
  conversion.warn(node, 'The Markdown inside this HTML stays as it was typed.', hint)
}

export function warnOfVue(html: string, node: RootContent, conversion: Conversion): void {
  const isVue = conversion.flavour === 'vitepress' && !/^\s*<(?:script|style)\b|\sv-pre\b/.test(html)
  const code = isVue ? VUE_SYNTAX.exec(html.replace(/="[^"]*"/g, '=""'))?.[0] : undefined
  if (code) conversion.warn(node, `Vue's ${code} does nothing in Mau's HTML.`, 'A component can take its place.')
}

export function warnOfVueStyle(html: string, node: RootContent, conversion: Conversion): void {
  if (conversion.flavour === 'vitepress' && /^\s*<style\b[^>]*\s(?:module\b|src=|lang=(?!["']?css))/.test(html))
    conversion.warn(node, 'Vue no longer compiles this <style>, so it is read as plain CSS.', 'Move it to the theme.')
}

/** What follows the tag is read as Markdown, in which a line break is only a space. */
export function warnOfOpenPre(html: string, node: RootContent, conversion: Conversion): void {
  if (!/<pre\b(?![\s\S]*<\/pre)/i.test(html)) return
  const hint = 'Put the whole element in a raw block, or its text in a source block.'
  conversion.warn(node, 'A <pre> here goes on in Markdown, whose line breaks become spaces.', hint)
}

/** The tags of an element as HTML, whether it was written as that or as JSX. */
export function tagsOf(node: Element, conversion: Conversion): { open: string; close: string } {
  const { name, tags } = node
  const open = tags?.open ?? `<${name}${attributesOf(node, conversion)}>`
  warnOfVue(open, node, conversion)
  // To Vue any tag can close itself, and to a browser only a void one.
  if (conversion.flavour === 'vitepress' && tags?.close === '' && !VOID_TAGS.has(name))
    return { open: withSiteUrls(open.replace(/\s*\/>$/, '>'), node, conversion), close: `</${name}>` }
  return { open: withSiteUrls(open, node, conversion), close: tags?.close ?? (VOID_TAGS.has(name) ? '' : `</${name}>`) }
}

function attributesOf(node: Element, conversion: Conversion): string {
  let html = ''
  for (const prop of node.props) {
    const { value } = prop
    const name = Object.hasOwn(JSX_NAMES, prop.name) ? JSX_NAMES[prop.name] : prop.name
    if (prop.code !== undefined) keepProp(prop, node, conversion)
    else if (value === true) html += ` ${name}`
    else if (value !== false && value !== null)
      html += ` ${name}="${escapeHtml(typeof value === 'object' ? cssOf(value) : String(value))}"`
  }
  return html
}

function cssOf(style: object): string {
  return Object.entries(style)
    .map(([name, value]) => {
      const unit = typeof value === 'number' && value !== 0 && !HAS_NO_UNIT.test(name) ? 'px' : ''
      return `${name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${value}${unit}`
    })
    .join('; ')
}

/** Whether a node holds only elements of HTML and simple text. */
export function isAllHtml(node: RootContent, inLine = node.data?.staysHtml === true): boolean {
  const isInLine = inLine || (node.type === 'paragraph' && node.data?.isImplied === true)
  if (node.type === 'element')
    return !node.isComponent && node.children.every((child) => isAllHtml(child, isInLine || HOLDS_TEXT.test(node.name)))
  // As Mau, the text of an element that is written on one line would get a paragraph around it.
  if (node.type === 'link' || node.type === 'image')
    return isInLine && childrenOf(node).every((child) => isAllHtml(child, true))
  if (node.type === 'paragraph' || node.type === 'emphasis' || node.type === 'strong' || node.type === 'delete')
    return node.children.every((child) => isAllHtml(child, isInLine))
  return node.type === 'text' || node.type === 'inlineCode' || node.type === 'html'
}

/** For a node of which `isAllHtml` holds. */
export function htmlOf(node: RootContent, conversion: Conversion, parent = ''): string {
  const inside = (children: RootContent[], name = '') =>
    children.map((child) => htmlOf(child, conversion, name)).join('')
  switch (node.type) {
    case 'element': {
      const { open, close } = tagsOf(node, conversion)
      const isWrapped =
        node.position?.start.line !== node.position?.end.line && node.children.every(({ type }) => type !== 'text')
      if (!isWrapped || node.name === 'pre') return open + inside(node.children, node.name) + close
      return [open, ...node.children.map((child) => htmlOf(child, conversion, node.name)), close]
        .filter(Boolean)
        .join('\n')
    }
    case 'paragraph': {
      const isBare =
        node.data?.isImplied ||
        node.data?.staysHtml ||
        HOLDS_TEXT.test(parent) ||
        /^(?:a|figcaption|t[dh]|li)$/.test(parent)
      return isBare ? inside(node.children, parent) : `<p>${inside(node.children)}</p>`
    }
    case 'emphasis':
    case 'strong':
    case 'delete':
      return `<${TAGS[node.type]}>${inside(node.children)}</${TAGS[node.type]}>`
    case 'link':
    case 'image': {
      const url = escapeHtml(conversion.urlOf(node.url, node))
      const title = node.title ? ` title="${escapeHtml(node.title)}"` : ''
      return node.type === 'link'
        ? `<a href="${url}"${title}>${inside(node.children)}</a>`
        : `<img src="${url}" alt="${escapeHtml(node.alt ?? '')}"${title}>`
    }
    case 'inlineCode':
      return `<code>${escapeHtml(node.value)}</code>`
    case 'text':
      return parent === 'style' || parent === 'script' ? node.value : escapeHtml(node.value)
    default:
      return 'value' in node ? node.value : ''
  }
}
