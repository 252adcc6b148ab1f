import { parse } from 'node-html-parser'
import { groups } from './pages.js'

/** What repeats other text, or is no text to search for. */
const LEFT_OUT = '.example .result, nav, svg, math, style'
const BLOCK_END = /<\/(?:p|li|td|th|div|label|caption|figcaption)>/g

/** The text of every page in the sidebar, cut at its headers. */
export async function searchableSections() {
  const sections = await Promise.all(groups.flatMap((group) => group.pages).map(sectionsOf))
  return sections.flat()
}

async function sectionsOf({ href, title, metadata, load }) {
  const { html } = await load()
  const body = parse(html.replace(BLOCK_END, ' $&'), { blockTextElements: {} })
  for (const element of body.querySelectorAll(LEFT_OUT)) element.remove()
  const sections = [{ href, page: title, title, text: metadata.description }]
  for (const node of body.childNodes) {
    const text = node.text.replace(/\s+/g, ' ').trim()
    if (/^H[23]$/.test(node.tagName)) sections.push({ href: `${href}#${node.id}`, page: title, title: text, text: '' })
    else if (text) sections.at(-1).text += ` ${text}`
  }
  return sections
}
