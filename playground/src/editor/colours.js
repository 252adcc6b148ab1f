import { StateEffect, StateField } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'

const setColours = StateEffect.define()

/** Between two paintings the colours move with the text. */
export const colours = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((one) => one.is(setColours))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
})

/** Gives the editor's text the classes that it has in `html`, where it is a source block. */
export function paint(view, html) {
  const { doc } = view.state
  const template = document.createElement('template')
  template.innerHTML = html

  const marks = []
  for (const [index, line] of template.content.querySelectorAll('.line').entries()) {
    let { from } = doc.line(index + 1)
    for (const { className, textContent } of line.childNodes) {
      const to = from + textContent.length
      if (className && to > from) marks.push(Decoration.mark({ class: className }).range(from, to))
      from = to
    }
  }
  view.dispatch({ effects: setColours.of(Decoration.set(marks)) })
}
