import { setDiagnostics } from '@codemirror/lint'
import { html } from '../site/html.js'

/** Underlines each error and warning in the text, and lists them under it. A click on one goes to its place. */
export function showProblems(view, list, problems) {
  const located = problems.map((problem) => ({ problem, ...rangeOf(problem, view.state.doc) }))
  const diagnostics = located.map(({ problem: { severity, message, hint }, from, to }) => {
    return { from, to, severity: severity === 'debug' ? 'info' : severity, message: [message, hint].join('\n').trim() }
  })
  view.dispatch(setDiagnostics(view.state, diagnostics))

  list.innerHTML = problems.length > 0 ? html`${problems.map(entry)}` : html`<p>No errors and no warnings.</p>`
  for (const [index, button] of list.querySelectorAll('button').entries()) {
    button.addEventListener('click', () => {
      const { from, to } = located[index]
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
      view.focus()
    })
  }
}

function entry({ severity, line, column, message, hint }) {
  return html`<button type="button" class="${severity}"><b>${line}:${column}</b> <span>${message} ${hint}</span></button>`
}

/** A message has a line and a column, and its code frame underlines as much as is wrong. */
function rangeOf({ line, column, frame = '' }, doc) {
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines))
  const from = Math.min(start + column - 1, end)
  return { from, to: Math.min(from + /\^*$/.exec(frame)[0].length, end) }
}
