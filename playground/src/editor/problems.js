import { setDiagnostics } from '@codemirror/lint'
import { html } from '../site/html.js'

/** Underlines each error and warning in the text, and lists them under it, each with its fix if it has one. */
export function showProblems(view, list, problems) {
  const { doc } = view.state
  const diagnostics = problems.map(({ severity, message, hint, fix, ...place }) => {
    const apply = () => {
      // The places are those of the text that was checked.
      if (view.state.doc === doc)
        view.dispatch({ changes: fix.edits.map((edit) => ({ ...rangeOf(edit, doc), insert: edit.text })) })
      view.focus()
    }
    return {
      ...rangeOf(place, doc),
      severity: severity === 'debug' ? 'info' : severity,
      message: [message, hint].join('\n').trim(),
      actions: fix ? [{ name: 'Fix', apply }] : [],
    }
  })
  view.dispatch(setDiagnostics(view.state, diagnostics))

  list.innerHTML = problems.length > 0 ? html`${problems.map(entry)}` : html`<p>No errors and no warnings.</p>`
  for (const [index, { from, to, actions }] of diagnostics.entries()) {
    const [place, fix] = list.children[index].children
    fix?.addEventListener('click', actions[0].apply)
    place.addEventListener('click', () => {
      if (view.state.doc === doc) view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
      view.focus()
    })
  }
}

function entry({ severity, line, column, message, hint, fix }) {
  return html`<div class="${severity}">
    <button type="button" class="place"><b>${line}:${column}</b> <span>${message} ${hint}</span></button>
    ${fix && html`<button type="button" class="fix" aria-label="Fix ${line}:${column}">Fix</button>`}
  </div>`
}

function rangeOf({ line, column, endLine = line, endColumn = column }, doc) {
  const offsetOf = (number, place) =>
    number > doc.lines ? doc.length : Math.min(doc.line(number).from + place - 1, doc.line(number).to)
  return { from: offsetOf(line, column), to: offsetOf(endLine, endColumn) }
}
