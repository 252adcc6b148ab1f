import type { MauDocument, PluginContext, Position } from '@mau-js/core'
import { readBibtex } from './bibtex.ts'
import { readCslJson } from './csl-json.ts'
import type { Library } from './work.ts'

export const WORK = 'work'

/** A book's file is read again for each of its views, and a library may have thousands of entries. */
const lastRead = new Map<string, { text: string; library: Library }>()

/** The works in the files that the front matter names as `bibliography`. Each symbol is placed in its file. */
export function workSymbols({ metadata }: MauDocument, context: PluginContext) {
  const keys = new Set<string>()
  const code = 'bad-bibliography'
  return [metadata.bibliography ?? []].flat().flatMap((path) => {
    if (typeof path !== 'string') {
      context.report({ code, message: '"bibliography" must be the path of a file, or a list of them.' })
      return []
    }
    const text = context.read(path)
    const file = context.locate(path) ?? path
    const { entries, problems } = libraryIn(file, text)
    const positionAt = positionsIn(file, text)
    for (const { offset, ...problem } of problems) context.report({ code, ...problem, at: positionAt(offset) })
    if (entries.length + problems.length === 0 && text.trim() !== '')
      context.report({ code, message: `"${path}" has no entries.`, hint: 'It must be BibTeX or CSL-JSON.' })
    return entries.flatMap(({ key, work, offset }) => {
      const position = positionAt(offset)
      if (keys.size < keys.add(key).size) return { kind: WORK, name: key, data: work, position }
      context.report({ code, message: `An earlier entry has the key "${key}" too, and is used.`, at: position })
      return []
    })
  })
}

function libraryIn(file: string, text: string): Library {
  const last = lastRead.get(file)
  const library = last?.text === text ? last.library : /\.json$/i.test(file) ? readCslJson(text) : readBibtex(text)
  lastRead.set(file, { text, library })
  return library
}

function positionsIn(file: string, text: string): (offset: number) => Position {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
  return (offset) => {
    let [low, high] = [0, starts.length]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle
    }
    const [line, column] = [low + 1, offset - (starts[low] ?? 0) + 1]
    return { file, line, column, endLine: line, endColumn: column + 1 }
  }
}
