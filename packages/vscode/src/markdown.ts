import { window } from 'vscode'

/** Replaces each selection with the same text in Mau. */
export async function convertMarkdown(): Promise<void> {
  const editor = window.activeTextEditor
  const { markdownToMau } = await import('@mau-js/cli/internal/markdown')
  const selections = editor?.selections.filter(({ isEmpty }) => !isEmpty) ?? []
  if (!editor || selections.length === 0) return void window.showInformationMessage('Select some Markdown first.')

  const converted = selections.map((selection) => {
    const markdown = editor.document.getText(selection)
    const { text, warnings } = markdownToMau(markdown)
    const notes = warnings.map(({ line, message }) => `Line ${selection.start.line + line}: ${message}`)
    return { selection, text: withSpaceOf(markdown, text), notes }
  })
  await editor.edit((edit) => {
    for (const { selection, text } of converted) edit.replace(selection, text)
  })
  const notes = converted.flatMap((one) => one.notes)
  if (notes.length > 0) window.showWarningMessage(`Not all of the Markdown carried over. ${notes.join(' ')}`)
}

/** The white space at a selection's ends keeps it apart from the text around it. */
function withSpaceOf(original: string, text: string): string {
  const start = /^\s*\n|^ (?=\S)/.exec(original)?.[0] ?? ''
  return start + text.trim() + original.slice(Math.max(start.length, original.trimEnd().length))
}
