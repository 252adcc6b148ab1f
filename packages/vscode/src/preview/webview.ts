/// <reference types="vscode-webview" />
import * as morphdom from 'morphdom'
import type { FromPage, State, ToPage } from './messages.ts'
import { convert } from './scroll.ts'

const editor = acquireVsCodeApi<State>()
const send = (message: FromPage) => editor.postMessage(message)
const page = document.querySelector('main') as HTMLElement
const banner = document.querySelector('.preview-error') as HTMLElement
const filesUrl = document.documentElement.dataset.files as string
// Its types are those of a CommonJS module, and the bundle takes its ES module.
const morph = morphdom.default as unknown as typeof morphdom.default.default

let file = ''
/** Where we left the page, to tell the reader's scrolling from ours. */
let ownTop = 0

/** Changes only what differs, so that images do not flicker and what the reader has opened stays open. */
function show(html: string): void {
  const template = document.createElement('template')
  template.innerHTML = html
  const { content } = template
  // The policy stops scripts, but not a `<meta>` that leads to another page.
  for (const element of content.querySelectorAll('script, meta')) element.remove()
  for (const name of ['src', 'srcset', 'poster']) {
    for (const element of content.querySelectorAll(`[${name}*="file:///"]`))
      element.setAttribute(name, element.getAttribute(name)?.replaceAll('file:///', filesUrl) ?? '')
  }
  const next = page.cloneNode() as HTMLElement
  next.append(content)
  morph(page, next, { childrenOnly: true, onBeforeElUpdated: keepState })
  ownTop = scrollY
}

function keepState(old: HTMLElement, next: HTMLElement): boolean {
  if (old instanceof HTMLDetailsElement) next.toggleAttribute('open', old.open)
  const isTab = old instanceof HTMLInputElement && old.type === 'radio'
  return !(old.isEqualNode(next) && (isTab || !old.querySelector('input[type=radio]')))
}

addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.type === 'page') {
    file = data.file
    editor.setState({ uri: data.uri })
    banner.hidden = !data.error
    banner.textContent = data.error ?? ''
    show(data.html)
  } else {
    scrollTo(scrollX, convert(file, data.line, 'line', 'top') ?? scrollY)
    ownTop = scrollY
  }
})

/** An image that loads moves the page too, and must not move the text under the author's hands. */
const isRead = () => document.hasFocus() || document.documentElement.matches(':hover')

addEventListener('scroll', () => {
  if (Math.abs(scrollY - ownTop) < 1 || !isRead()) return
  ownTop = scrollY
  const line = convert(file, scrollY, 'top', 'line')
  if (line !== undefined) send({ type: 'scrolled', line })
})

page.addEventListener('click', (event) => {
  const url = (event.target as Element).closest('a')?.getAttribute('href')
  // VS Code follows links to the web and to an anchor by itself.
  if (!url?.startsWith('file:')) return
  event.preventDefault()
  event.stopPropagation()
  send({ type: 'follow', url })
})

page.addEventListener('dblclick', ({ target }) => {
  const { mauFile, mauLine } = (target as Element).closest<HTMLElement>('[data-mau-line]')?.dataset ?? {}
  if (mauFile) send({ type: 'reveal', file: mauFile, line: Number(mauLine) })
})

send({ type: 'ready' })
