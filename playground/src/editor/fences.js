import { EditorState } from '@codemirror/state'

const INDENTED_FENCE = /^(\s+)(([^\w\s])\3{3,})$/

/** A new line starts as far in as the one before. A fence that is typed there to close a block goes to the margin. */
export const closingFences = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.isUserEvent('input.type')) return transaction
  const { newDoc, newSelection } = transaction
  const { from, text, number } = newDoc.lineAt(newSelection.main.head)
  const [, indent, fence] = INDENTED_FENCE.exec(text) ?? []
  const isOpen = fence && [...newDoc.iterLines(1, number)].filter((line) => line === fence).length % 2 === 1
  return isOpen ? [transaction, { changes: { from, to: from + indent.length }, sequential: true }] : transaction
})
