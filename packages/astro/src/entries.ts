import { readFileSync } from 'node:fs'
import { extname, relative, sep } from 'node:path'
import type { Compilation, Settings } from '@mau-js/core/internal/pipeline'
import { slug } from 'github-slugger'
import { parseDocument } from 'yaml'
import { withDates } from './dates.ts'
import { bodyOf } from './page-exports.ts'

export type Data = Record<string, unknown>

const YAML = /^\uFEFF?\s*---[ \t]*\r?\n(.*?)^---/ms
const TOML = /^\uFEFF?\s*\+\+\+[ \t]*\r?\n(.*?)^(?:\+\+\+|\[)/ms
const AS_VARIABLE = /^:[+-]?(?:[\w-]+\.)?(?:slug|draft):/m

/** All that a collection needs of a document, as data that can be cached. */
export function outlineOf(compilation: Compilation, settings: Settings) {
  const { title, metadata } = compilation.document
  return { title, metadata, ...bodyOf(compilation, settings) }
}

/** A document as an entry of a content collection. */
export function entryInfoOf({ metadata, body, rawData }: ReturnType<typeof outlineOf>) {
  const data = withDates(metadata, atStart(YAML, rawData) ?? '')
  return { data: { ...data }, slug: data.slug as string, body, rawData }
}

/**
 * An entry's data, in any format, for the sake of a link to it. The collection may hear of an edit later than we do,
 * so what it has `loaded` counts only where the front matter does not say it all.
 */
export function dataInFile(file: string, loaded: Data | undefined): Data {
  const text = readFileSync(file, 'utf8')
  if (loaded && AS_VARIABLE.test(text)) return loaded
  const yaml = atStart(YAML, text) ?? atStart(TOML, text)?.replace(/^(\w+)[ \t]*=/gm, '$1: ')
  const document = parseDocument(yaml ?? '')
  try {
    return Object(document.toJS())
  } catch {
    // That page has the error.
    return {}
  }
}

/** The id that Astro's `glob` loader gives an entry of the collection in this folder. */
export function idOf(file: string, folder: string, data: Data): string {
  if (data.slug) return String(data.slug)
  const path = relative(folder, file.slice(0, -extname(file).length))
  const segments = path.split(sep).map((segment) => slug(segment))
  return segments.join('/').replace(/\/index$/, '')
}

function atStart(pattern: RegExp, text: string): string | undefined {
  const match = pattern.exec(text)
  return match?.index === 0 ? match[1] : undefined
}
