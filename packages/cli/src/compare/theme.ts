// What a theme adds to a page, as against what its author wrote. Roles decide where themes give them, else classes.
import { attribute, descendants, type Element, hasClass, isHeader, isWithin, parentOf, textOf } from './elements.ts'

const NEVER_READ = /^(?:script|style|template|noscript|annotation|annotation-xml|title|desc|nav|search|dialog)$/
const NAVIGATION_ROLE = /^(?:navigation|search|banner|contentinfo|doc-toc|doc-backlink|doc-noteref|tooltip)$/
const NAVIGATION_NAME =
  /(?:^|[^a-z])(?:toc|table-?of-?contents|sidebar|menu|nav|navbar|navigation|breadcrumbs?|pagination|pager)(?![a-z])/i
const PERMALINK_TEXT = /^[\s\p{Cf}\p{Co}#¶§🔗]*$/u
const CALLOUT_NAME = /^\s*(?:note|tip|hint|info|important|warning|caution|danger|details)\s*$/i
const GENERATED_ID =
  /^(?:(?:_top|app|root)$|__|[:«]|_R_|v-\d|radix-|headlessui-|mjx-|mermaid-|starlight__|tab-(?:panel-)?\d|cb\d+$)/i
const FOOTNOTE_ID = /^(?:user-content-)?(?:fn(?:ref)?[-:\d]|_?footnotes?(?:$|-label$)|(?:ref|cnt)-footnote-)/

const isForScreenReaders = hasClass(/sr-only|visually-?hidden|screen-reader-text|skip-(?:link|to-content)/)
const isLineNumber = hasClass(/line-numbers-(?:wrapper|rows)|linenos?|lnt?|(?:rouge-)?gutter/)
const isPageFooter = hasClass(/edit-(?:link|page)|\S*edit-this-page|md-content__button|\S*last-?updated\S*|VPDocAside/)
const isFootnoteMark = hasClass(/footnote-(?:ref|back|backref|reference)|data-footnote-backref|reversefootnote/)
const isPopup = hasClass(/twoslash-popup-container/)
const isFootnotes = hasClass(/footnotes?/)
const isLanguageLabel = hasClass(/lang/)
const isTitle = hasClass(/\S*(?:title|heading|label)\S*/)
const isControl = hasClass(/\S*(?:copy|clipboard|collapsible|toggle)\S*/)

/** In order of trust. The first is Docusaurus's, whose home page starts before `main`; VitePress's has no `main`. */
const MAIN_CONTENT: ((element: Element) => boolean)[] = [
  (element) => hasClass(/main-wrapper/)(element) && attribute(parentOf(element) ?? element, 'id') === '__docusaurus',
  (element) => element.tagName === 'main' || attribute(element, 'role') === 'main',
  (element) => /^(?:VPContent|main|main-content|content)$/.test(attribute(element, 'id') ?? '') && isContainer(element),
]

function isContainer({ tagName }: Element): boolean {
  return tagName === 'div' || tagName === 'article'
}

/** Nothing if the page does not mark its main content. */
export function mainContent(elements: Element[]): Element | undefined {
  for (const test of MAIN_CONTENT) {
    const found = elements.find(test)
    if (found) return found
  }
  return undefined
}

/** Navigation, controls and decoration, with all that is in them. */
export function isThemePart(element: Element): boolean {
  const { tagName } = element
  if (NEVER_READ.test(tagName) || NAVIGATION_ROLE.test(attribute(element, 'role') ?? '')) return true
  if (attribute(element, 'aria-hidden') === 'true' && !isTabPanel(element)) return tagName !== 'img'
  if (isForScreenReaders(element) || isLineNumber(element) || isPopup(element)) return true
  if (isPageFooter(element) || isFootnoteMark(element) || isNavigation(element)) return true
  if (tagName === 'footer' || attribute(element, 'id') === 'footer') return isSiteFooter(element)
  if (tagName === 'button') return isThemeButton(element)
  if (tagName === 'a') return isPermalink(element) || attribute(element, 'data-footnote-ref') !== undefined
  if (isLanguageLabel(element)) return parentOf(element)?.childNodes.some(({ nodeName }) => nodeName === 'pre') === true
  // A callout with no title of its own is given one by the theme.
  return (tagName === 'summary' || isTitle(element)) && !isHeader(element) && CALLOUT_NAME.test(textOf(element))
}

function isTabPanel(element: Element): boolean {
  return attribute(element, 'role') === 'tabpanel'
}

/** A name such as "sidebar" is not enough, since it may be that of a section or of a layout around the content. */
function isNavigation(element: Element): boolean {
  const name = `${attribute(element, 'class')} ${element.tagName === 'section' ? '' : attribute(element, 'id')}`
  if (!/^(?:div|ul|ol|aside|section|details|header)$/.test(element.tagName)) return false
  const isAround = /^(?:aside|header)$/.test(element.tagName) && !isWithin(element, isContentElement)
  if (!isAround && !NAVIGATION_NAME.test(name)) return false
  const inside = descendants(element)
  if (inside.some((each) => (each.tagName === 'h1' && !isAround) || attribute(each, 'role') === 'tab')) return false
  const lengthOf = (each: Element) => textOf(each).replace(/\s/g, '').length
  const linked = inside.reduce((sum, each) => sum + (each.tagName === 'a' ? lengthOf(each) : 0), 0)
  return linked * 2 > lengthOf(element)
}

function isContentElement(element: Element): boolean {
  return element.tagName === 'article' || MAIN_CONTENT.some((test) => test(element))
}

function isSiteFooter(element: Element): boolean {
  return !isWithin(element, (each) => /^(?:blockquote|figure|aside)$/.test(each.tagName) || isFootnotes(each))
}

function isThemeButton(button: Element): boolean {
  if (attribute(button, 'role') === 'tab') return false
  const isLabelled = button.attrs.some(({ name }) => name === 'aria-label' || name === 'title')
  return isLabelled || isControl(button) || /^\s*copy(?: code)?\s*$/i.test(textOf(button))
}

/** The sign beside a header or a line of code that links to it. */
function isPermalink(link: Element): boolean {
  if (!attribute(link, 'href')?.includes('#') || descendants(link).some(({ tagName }) => tagName === 'img'))
    return false
  const isShown = (node: Element['childNodes'][number]) => !('tagName' in node && isThemePart(node))
  return PERMALINK_TEXT.test(link.childNodes.filter(isShown).map(textOf).join(''))
}

/** Such ids join a tab to its panel or a footnote to its mark. Many change with every build. */
export function isGeneratedId(id: string, element: Element): boolean {
  if (isHeader(element)) return id === '_top' || id === 'footnote-label'
  if (GENERATED_ID.test(id) || isFootnoteId(id) || /(?:\d[a-z]+){2}\d|[\da-f]{12}/i.test(id)) return true
  if (/^(?:input|button|label|select|textarea)$/.test(element.tagName)) return true
  if (/^tab/.test(attribute(element, 'role') ?? '')) return true
  return (
    isWithin(element, ({ tagName }) => tagName === 'svg') ||
    isWithin(parentOf(element), ({ tagName }) => tagName === 'pre')
  )
}

export function isFootnoteId(id: string): boolean {
  return FOOTNOTE_ID.test(id)
}
