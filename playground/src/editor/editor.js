import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { lintGutter } from '@codemirror/lint'
import { EditorState } from '@codemirror/state'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import { html } from '../site/html.js'
import { colours, paint } from './colours.js'
import { compile } from './compiler.js'
import { allDrafts, claim, discard, lastDraft, save } from './drafts.js'
import { closingFences } from './fences.js'
import { openPreview } from './preview.js'
import { showProblems } from './problems.js'
import sample from './sample.mau?raw'
import './editor.css'

/** Milliseconds without a key before the text is compiled. */
const PAUSE = 60
const NO_RESULT = '<p>There is no result until the errors are fixed.</p>'

export async function startEditor(root) {
  const format = root.querySelector('.format')
  const drafts = root.querySelector('.drafts')
  const showResult = await openPreview(root.querySelector('.preview'))
  const view = new EditorView({ parent: root.querySelector('.highlight') })
  let timer
  let hasResult

  const extensions = [
    lineNumbers(),
    lintGutter(),
    history(),
    colours,
    closingFences,
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Mau source', tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged) return
      root.querySelector('.unsaved').hidden = save(state.doc.toString())
      forgetExample()
      clearTimeout(timer)
      timer = setTimeout(refresh, PAUSE)
    }),
  ]

  function open(doc) {
    view.setState(EditorState.create({ doc, extensions }))
    hasResult = false
    refresh()
  }

  async function refresh() {
    const { doc } = view.state
    listDrafts(drafts, doc.toString())
    const result = await compile(doc.toString(), format.value)
    if (!result || view.state.doc !== doc) return
    const { html, source, failure, problems = [failureOf(failure)] } = result
    // While there is an error, the last good result stays.
    root.classList.toggle('outdated', html === undefined && hasResult)
    if (html !== undefined || !hasResult) showResult(html ?? NO_RESULT, format.value)
    hasResult ||= html !== undefined
    showProblems(view, root.querySelector('.problems'), problems)
    if (source) paint(view, source)
  }

  format.addEventListener('change', refresh)
  drafts.addEventListener('change', () => {
    forgetExample()
    claim(drafts.value)
    open(lastDraft() ?? sample)
  })
  root.querySelector('.reset').addEventListener('click', () => {
    const text = view.state.doc.toString()
    if (text !== sample && !confirm('Delete this draft, and start over?')) return
    forgetExample()
    discard(text)
    open(sample)
  })

  function openExampleOr(text) {
    const example = exampleInUrl()
    if (example !== null) claim(null)
    if ((example ?? text) !== undefined) open(example ?? text)
  }
  addEventListener('hashchange', () => openExampleOr(undefined))
  openExampleOr(lastDraft() ?? sample)
}

/** An example of the manual comes as `#text=…`. */
const exampleInUrl = () => new URLSearchParams(location.hash.slice(1)).get('text')

/** So that a reload brings the draft, and not the example again. */
function forgetExample() {
  if (exampleInUrl() !== null) window.history.replaceState(null, '', location.pathname)
}

function failureOf(reason) {
  const hint = 'Your next edit tries again.'
  return { severity: 'error', line: 1, column: 1, message: `The text could not be compiled. ${reason}`, hint }
}

/** It is shown when there is a draft other than the text in the editor. */
function listDrafts(select, shown) {
  const all = allDrafts()
  const option = ({ key, text }) => {
    const [, name = 'Empty'] = /^=+ (.+)/m.exec(text) ?? /(\S.*)/.exec(text) ?? []
    return html`<option value="${key}">${name.slice(0, 40)}</option>`
  }
  select.innerHTML = html`<option value="" disabled>Drafts</option>${all.map(option)}`
  select.value = all.find(({ isOwn }) => isOwn)?.key ?? ''
  select.hidden = all.every(({ text }) => text === shown)
}
