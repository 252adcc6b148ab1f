import type { Warn } from '../diagnostics/diagnostic.ts'
import type { FileAccess } from '../input/files.ts'
import type { Settings } from '../options/settings.ts'
import { Span } from '../source/source-file.ts'
import { UNPLACED } from '../tree/build.ts'
import type { Position } from '../tree/nodes.ts'
import type { Location, PluginContext } from './context.ts'

/** What a context is made of: one document's settings, files and messages. */
export interface Reading {
  settings: Settings
  files: FileAccess
  warn: Warn
}

/** For a function that works at `home`: a call, or the whole document. */
export function contextAt(home: Position, { settings, files, warn }: Reading): PluginContext {
  const placeOf = (at: Location | undefined) => positionOf(at, home, files)
  return {
    file: files.document ?? home.file,
    root: settings.root,
    safe: settings.safe,
    report({ at, severity, code = severity === 'error' ? 'plugin-failed' : 'plugin', message, hint, fix }) {
      if (typeof message !== 'string') throw new TypeError('"report" takes an object with a "message".')
      warn(placeOf(at), code, message, hint, fix, severity)
    },
    read: (path, at) => files.read(files.locate(path, placeOf(at)), placeOf(at)).text,
    readBytes: (path, at) => files.readBytes(files.locate(path, placeOf(at)), placeOf(at)),
    locate: (path, at) => files.find(path, placeOf(at)),
    watch: (path) => files.watch(path, home),
    noCache: () => files.options.noCache?.(),
  }
}

/** A place in a file that has been read gets its code frame. */
export function positionOf(at: Location | undefined, home: Position, files: FileAccess): Position {
  const place = at && 'position' in at ? at.position : at
  if (!place || place === UNPLACED) return home
  if (place instanceof Span) return place
  const { file, line, column, endLine = line, endColumn = column } = place
  const source = files.sources.get(file)
  if (!source) return { file, line, column, endLine, endColumn }
  const offsetOf = (row: number, inRow: number) => Math.min(source.startOf(row - 1) + inRow - 1, source.text.length)
  return new Span(source, offsetOf(line, column), offsetOf(endLine, endColumn))
}
