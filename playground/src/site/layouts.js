import { h } from 'preact'
import { renderToString } from 'preact-render-to-string'
import { html, markup } from './html.js'
import { groups, neighboursOf, pages } from './pages.js'

/** A document chooses one with `layout` in its front matter. */
const LAYOUTS = { manual, landing, editor }

export async function renderPage(name) {
  const page = pages.get(name)
  const { layout = 'manual', description } = page.metadata
  const title = layout === 'landing' ? page.title : `${page.title} · Mau for JavaScript`
  return {
    head: html`<title>${title}</title><meta name="description" content="${description}">`,
    body: html`<div class="layout-${layout}">${sidebar(page)}${LAYOUTS[layout](page, await page.load())}</div>`,
  }
}

function manual(page, document) {
  const toc = markup(document.tocHtml)
  const hasToc = document.toc.length > 1
  const { previous, next } = neighboursOf(page)
  return html`<main id="site-main">
      <header class="opening">
        <p class="group">${groups.find((group) => group.pages.includes(page))?.title}</p>
        <h1>${page.title}</h1>
        <p class="lead">${page.metadata.description}</p>
      </header>
      ${hasToc && html`<details class="outline"><summary>On this page</summary>${toc}</details>`}
      ${article(page, document)}
      <nav class="onward" aria-label="Previous and next">
        ${previous && html`<a rel="prev" href="${previous.href}"><small>Previous</small> ${previous.title}</a>`}
        ${next && html`<a rel="next" href="${next.href}"><small>Next</small> ${next.title}</a>`}
      </nav>
    </main>
    ${hasToc && html`<aside class="outline" aria-label="On this page"><p>On this page</p>${toc}</aside>`}`
}

function landing(page, document) {
  const entry = ({ href, title, metadata }) =>
    html`<li><a href="${href}">${title}</a> <span>${metadata.description}</span></li>`
  return html`<main id="site-main">
    ${article(page, document)}
    <section class="index">
      <h2>The manual</h2>
      ${groups.map(({ title, pages }) => html`<div><h3>${title}</h3><ul>${pages.map(entry)}</ul></div>`)}
    </section>
  </main>`
}

function editor(page, document) {
  return html`<main id="site-main">
    <header class="opening">
      <h1>${page.title}</h1>
      ${article(page, document)}
    </header>
    <div class="editor">
      <section class="pane" aria-label="Source">
        <header>
          <span>post.mau</span>
          <select class="drafts" aria-label="Drafts" hidden></select>
          <button type="button" class="reset">Start over</button>
        </header>
        <p class="unsaved" role="alert" hidden>This browser does not let the draft be saved. Copy it before you leave.</p>
        <div class="text mau"><div class="highlight"><noscript>The editor needs JavaScript.</noscript></div></div>
        <div class="problems" role="status"></div>
      </section>
      <section class="pane" aria-label="Result">
        <header>
          <span>Result</span>
          <select class="format" aria-label="Format">
            <option value="page">Page</option>
            <option value="html">HTML</option>
            <option value="markdown">Markdown</option>
            <option value="tex">TeX</option>
            <option value="json">Tree</option>
          </select>
        </header>
        <div class="preview"></div>
      </section>
    </div>
  </main>`
}

/** The browser hydrates it, by the page's name. */
function article({ name }, document) {
  return html`<article class="mau" data-page="${name}">${markup(renderToString(h(document.default)))}</article>`
}

function sidebar(current) {
  const link = (page) =>
    html`<li><a href="${page.href}"${page === current && html` aria-current="page"`}>${page.title}</a></li>`
  return html`<nav id="site-menu" class="sidebar" aria-label="Manual" popover>
    ${groups.map(({ title, pages }) => html`<p>${title}</p><ul>${pages.map(link)}</ul>`)}
  </nav>`
}
