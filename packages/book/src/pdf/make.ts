import { existsSync } from 'node:fs'
import { dirname, posix, resolve } from 'node:path'
import type { DocumentContext } from '@mau-js/core'
import { openBook } from '../print/open-book.ts'
import { insteadOfMissingGlyphs } from './glyphs.ts'
import { loadLibrary } from './libraries.ts'
import { type Fragile, Manuscript } from './manuscript.ts'
import type { PdfOptions } from './options.ts'
import { joined, type Source, sourceOf } from './source.ts'
import { stacked } from './syntax.ts'
import { type Message, Typst } from './typst.ts'

/** A string in a template that looks like the path of a file below it. */
const PATH = /"((?:\.\/)?\w[\w /-]*(?:\.\w+)+)"/g

export async function makeTypst(context: DocumentContext, options: PdfOptions): Promise<string> {
  const manuscript = new Manuscript(await openBook(context), true)
  return joined(await sourceOf(manuscript, options), manuscript)
}

/** After an error it gives no bytes, and the error fails the build. */
export async function makePdf(context: DocumentContext, options: PdfOptions): Promise<Uint8Array> {
  const library = loadLibrary('@myriaddreamin/typst-ts-node-compiler', { context, node: context.document.tree })
  if (!library) return new Uint8Array()
  const manuscript = new Manuscript(await openBook(context), false)
  const source = await sourceOf(manuscript, options)
  if (source.own) addFilesOf(source.own.text, dirname(source.own.file), '/', manuscript)
  const fontFolders = [options.fontFolders ?? []].flat().map((folder) => resolve(context.root, folder))
  for (const folder of fontFolders) {
    context.watch(folder)
    const message = `The book's option "pdf.fontFolders" names ${folder}, which does not exist.`
    if (!existsSync(folder)) context.report({ severity: 'error', code: 'bad-pdf-option', message })
  }

  const typst = new Typst(library, fontFolders, manuscript.files)
  const rules = insteadOfMissingGlyphs(manuscript, typst, source.preamble)
  let result = typst.pdf(joined(source, manuscript, rules))
  if (!result.pdf && typst.pdf(source.preamble).pdf) {
    const failed = new Set(failingAmong(manuscript.fragile, typst, source.preamble))
    if (failed.size > 0) result = typst.pdf(joined(source, manuscript, rules, failed))
  }
  typst.forget()
  for (const error of result.errors) report(error, 'error', source, context)
  const fonts = Object.values(options.fonts ?? {}).flat()
  for (const warning of result.warnings) {
    const font = /^unknown font family: (.*)/.exec(warning.message)?.[1]
    const isUsers = placeOf(warning, source) || fonts.some((name) => String(name).toLowerCase() === font)
    if (isUsers) report(warning, 'warning', source, context)
  }
  return result.pdf ?? new Uint8Array()
}

/** Typst does not say which of the images or formulas it cannot draw, so they are tried by halves. */
function failingAmong(all: Fragile[], typst: Typst, preamble: string): Fragile[] {
  const [only] = all
  const [error] = typst.pdf(stacked([preamble, ...all.map(({ code }) => `#${code}`)])).errors
  if (!only || !error) return []
  const half = all.length >> 1
  if (half > 0) return [all.slice(0, half), all.slice(half)].flatMap((some) => failingAmong(some, typst, preamble))
  const message = `Typst cannot draw this ${only.kind}, so it is shown as text: ${error.message}.`
  only.context.report({ at: only.node, code: `unprintable-${only.kind}`, message })
  return all
}

/** Gives Typst the files that a template names, such as a logo or another template, under the rules for any file. */
function addFilesOf(template: string, root: string, folder: string, manuscript: Manuscript): void {
  const { files, book } = manuscript
  for (const [, written = ''] of template.matchAll(PATH)) {
    const path = posix.join(folder, written)
    const file = files.has(path) ? undefined : book.context.locate(resolve(root, `.${path}`))
    if (!file) continue
    files.set(path, book.context.readBytes(file))
    if (path.endsWith('.typ')) addFilesOf(book.context.read(file), root, posix.dirname(path), manuscript)
  }
}

function report(message: Message, severity: 'error' | 'warning', source: Source, context: DocumentContext): void {
  const text = `Typst: ${message.message.replace(', hints: ', '. ')}.`
  const code = severity === 'error' ? 'typst-failed' : 'typst'
  context.report({ at: placeOf(message, source), severity, code, message: text })
}

/** Nothing unless it is in the user's template. */
function placeOf({ start }: Message, { preamble, own }: Source) {
  if (!start || !own) return undefined
  const line = start.line - preamble.split('\n').length
  return line >= 1 && line <= own.text.split('\n').length
    ? { file: own.file, line, column: start.character + 1 }
    : undefined
}
