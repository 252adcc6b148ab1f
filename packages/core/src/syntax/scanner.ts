import { MauError } from '../diagnostics/diagnostic.ts'
import { dialectOf } from '../dialects/option.ts'
import { type OlderState, Shared } from '../dialects/state.ts'
import { FileAccess } from '../input/files.ts'
import type { Settings } from '../options/settings.ts'
import { findClosers } from '../parse/lines.ts'
import { DocumentState } from '../parse/state.ts'
import { Variables } from '../parse/variables.ts'
import { decoded } from '../render/urls.ts'
import { type SourceFile, Span, writtenAt } from '../source/source-file.ts'
import type { Position } from '../tree/nodes.ts'
import { editOf, isLiteral, partOf, type Written } from './edit.ts'
import type { Fold, Header, Occurrence, Reading } from './syntax.ts'

export interface ScanOptions {
  /** Its path decides the dialect. */
  file: string
  reading: Reading
  settings: Settings
  /** Finds the URLs in raw HTML. That takes an HTML parser, which the core does not have. */
  urlsInHtml(html: string): { start: number; url: string; isLink: boolean }[]
  /** Lets it skip the prose, which is most of the work. */
  onlyIncludes?: boolean
}

const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/|\?|$)/i
const ID_IN_HTML = /\s(?:id|name)=["']?([^\s"'>]+)/g

const ignore = () => []

/** A variable that only an including file defines stays as it is written. */
class OpenVariables extends Variables {
  override get(name: string): string {
    return super.get(name) ?? `{${name}}`
  }
}

/** What has been found in one file so far. */
export class Scanner {
  readonly occurrences: Occurrence[] = []
  readonly headers: Header[] = []
  readonly folds: Fold[] = []
  readonly source: SourceFile
  readonly settings: Settings
  readonly isOlder: boolean
  /** For the parser's own rules, of any dialect. They report nothing here, and read no other file. */
  readonly state: OlderState
  readonly options: ScanOptions

  constructor(source: SourceFile, options: ScanOptions) {
    const { settings } = options
    const dialect = dialectOf(source, settings)
    const document = new DocumentState(settings, new FileAccess(settings, ignore), ignore)
    document.recovery.report = () => false
    // The variable pass accounts for each value that it puts in, which tells where the references are.
    document.expand = (_, at) => this.#reference(at)
    this.source = source
    this.settings = settings
    this.isOlder = dialect !== 5
    this.options = options
    this.state = {
      document,
      source,
      variables: new OpenVariables(settings.variables),
      closers: findClosers(source),
      parseBlocks: ignore,
      parseFile: ignore,
      dialect: dialect === 3 ? 3 : 4,
      shared: new Shared(dialectOf),
    }
  }

  /** Nothing, if the text that the work reads has an error. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      return undefined
    }
  }

  /** A part of the file, by its offsets. */
  text(from: number, to: number): Written {
    const { source } = this
    return { text: source.text.slice(from, to), span: (start, end) => new Span(source, from + start, from + end) }
  }

  line(index: number, from = 0, to = this.source.line(index).length): Written {
    return this.text(this.source.startOf(index) + from, this.source.startOf(index) + to)
  }

  add(kind: Occurrence['kind'], written: Written, more?: Partial<Occurrence>): void {
    const at = written.span(0, written.text.length)
    const line = at.line - 1
    const start = at.start - this.source.startOf(line)
    this.occurrences.push({
      kind,
      name: written.text,
      line,
      start,
      // In Mau 3 and 4 a value may go on in the next line.
      end: Math.min(start + at.end - at.start, this.source.line(line).length),
      computed: !isLiteral(written, writtenAt(at)) || written.text.includes('{'),
      editTo: (name) => editOf(written, name),
      ...more,
    })
  }

  addUrl(written: Written, via: 'link' | 'image'): void {
    const { text } = written
    if (/^https?:/.test(text)) this.add('url', written)
    if (ELSEWHERE.test(text)) return
    const [, path = '', fragment] = /^([^?#]*)[^#]*(?:#(.+))?/s.exec(text) ?? []
    if (path || via === 'image') this.add('path', written, { via })
    if (!fragment || via !== 'link' || (path && !path.endsWith('.mau'))) return
    this.add('header', partOf(written, text.length - fragment.length), {
      name: decoded(fragment),
      page: path || undefined,
    })
  }

  addHtml(html: Written): void {
    if (this.options.onlyIncludes || !html.text.includes('=')) return
    const spell = (text: string) => text.replace(/[\s"'<>&,(){}]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)
    for (const { start, url, isLink } of this.options.urlsInHtml(html.text)) {
      this.addUrl({ ...partOf(html, start, start + url.length), spell }, isLink ? 'link' : 'image')
    }
    for (const { 0: attribute, 1: id = '', index } of html.text.matchAll(ID_IN_HTML)) {
      const end = index + attribute.length
      this.add('header', partOf(html, end - id.length, end), { defines: true })
    }
  }

  #reference(at: Position): void {
    const { start, end } = at as Span
    if (/^\{[^{}]+\}$/.test(writtenAt(at))) this.add('variable', this.text(start + 1, end - 1))
  }
}
