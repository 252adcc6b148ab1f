import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { lintGutter } from '@codemirror/lint'
import { EditorView, keymap, lineNumbers } from '@codemirror/view'
import { addCopyButtons } from '../browser/copy.js'
import { recall, remember } from '../browser/storage.js'
import { colours, paint } from './colours.js'
import { compile } from './compile.js'
import { showProblems } from './problems.js'
import sample from './sample.mau?raw'
import './editor.css'

const DRAFT = 'mau-draft'
/** Milliseconds without a key before the text is compiled. */
const PAUSE = 60

export function startEditor(root) {
  const format = root.querySelector('select')
  const preview = root.querySelector('.preview > .mau')
  let timer

  const view = new EditorView({
    parent: root.querySelector('.text'),
    doc: recall(DRAFT) ?? sample,
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      colours,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Mau source', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return
        clearTimeout(timer)
        timer = setTimeout(refresh, PAUSE)
      }),
    ],
  })

  async function refresh() {
    const { doc } = view.state
    const text = doc.toString()
    const shown = format.value
    const { html, problems } = await compile(text, shown)
    if (view.state.doc !== doc || format.value !== shown) return
    // Only now, so that a text that hangs the page does not come back with it.
    remember(DRAFT, text === sample ? null : text)
    // While there is an error, the last good result stays.
    root.classList.toggle('failed', html === undefined)
    if (html !== undefined) {
      preview.innerHTML = html
      preview.dataset.format = shown
      addCopyButtons(preview)
    }
    showProblems(view, root.querySelector('.problems'), problems)
    await paint(view)
  }

  format.addEventListener('change', refresh)
  root.querySelector('.reset').addEventListener('click', () => {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: sample } })
  })
  refresh()
}
