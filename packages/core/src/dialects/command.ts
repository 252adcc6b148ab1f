import type { SourceFile } from '../source/source-file.ts'
import { COMMAND, CONTENT } from './lines.ts'
import type { OlderState } from './state.ts'

/** The name of `::NAME:` or `<< NAME:`, and where its arguments start. */
export function commandAt({ source }: OlderState, index: number): { name: string; column: number } {
  const line = source.line(index)
  const [prefix, name = ''] = (COMMAND.exec(line) ?? CONTENT.exec(line)) as RegExpExecArray
  return { name, column: prefix.length }
}

const footnoteLists = new WeakMap<SourceFile, number>()

/** The references of Mau 3 are footnotes here, so the first `::references:` lists them if nothing else does. */
export function listsReferences({ source, document }: OlderState, index: number): boolean {
  const firstWith = (command: string) => source.lines.findIndex((line) => line.startsWith(command))
  if (!footnoteLists.has(source))
    footnoteLists.set(source, firstWith('::footnotes:') < 0 ? firstWith('::references:') : -1)
  const message = 'References are read as footnotes, and are all shown in the list of those.'
  document.warn(source.lineSpan(index), 'references-as-footnotes', message)
  return footnoteLists.get(source) === index
}
