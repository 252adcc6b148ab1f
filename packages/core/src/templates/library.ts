import type { Warn } from '../diagnostics/diagnostic.ts'
import { decode } from '../input/decode.ts'
import { readTrustedFile } from '../input/trusted-files.ts'
import { IN_CODE } from '../options/check.ts'
import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import { SourceFile } from '../source/source-file.ts'
import { dotted, readName } from './names.ts'
import type { Selector } from './selector.ts'
import { collectSources, type TemplateSource } from './sources.ts'

export interface Entry {
  source: TemplateSource
  selector: Selector
  /** It may read the fields of Mau 3 and 4. */
  older: boolean
}

const EXTENSIONS = ['html', 'j2', 'md', 'tex', 'json', 'yaml']
const NO_EQUAL = 'If it is for Mau 3 or 4, it has no equal. If it is only included, start its name with "_".'
const PARTIAL = /(?:^|\.)_/
const NAMING_TAG = /\{%[-+]?\s*(?:include|import|from|extends)\b[^%]*/g

/** The templates for one target. */
export class Library {
  readonly entries: Entry[] = []
  readonly #extension: string
  readonly #sources: Map<string, TemplateSource>
  readonly #settings: Settings

  /** What is wrong in their names goes to `warn`. */
  static async load(settings: Settings, target: Target, warn: Warn): Promise<Library> {
    return new Library(await collectSources(settings, target, warn), settings, target.extension, warn)
  }

  private constructor(sources: Map<string, TemplateSource>, settings: Settings, extension: string, warn: Warn) {
    this.#extension = extension
    this.#sources = sources
    this.#settings = settings
    const { dialect = 5, targets = {} } = settings
    const olderDialect = (typeof dialect === 'number' ? [dialect] : Object.values(dialect)).some((one) => one < 5)
    const extensions = [...EXTENSIONS, ...Object.values(targets).map((target) => target.extension)]
    let named: Set<TemplateSource | undefined> | undefined
    const complain = (source: TemplateSource, why: string, hint: string) => {
      named ??= this.#namedByOthers()
      if (PARTIAL.test(dotted(source.name)) || named.has(source)) return
      const place = new SourceFile('path' in source ? source.path : source.name, '').lineSpan(0)
      warn(place, 'bad-template-name', `The template "${source.name}" ${why}.`, hint)
    }

    for (const [name, source] of sources) {
      if (!name.endsWith(`.${extension}`)) {
        const isFor = (other: string) => name.endsWith(`.${other}`)
        if ('text' in source && !extensions.some(isFor))
          complain(source, 'renders nothing: it has no extension', `Did you mean "${name}.${extension}"?`)
        continue
      }
      const read = readName(name.slice(0, -extension.length - 1), olderDialect)
      if (!('selector' in read)) {
        complain(
          source,
          `renders nothing: ${read.problem}`,
          read.nearest ? `Did you mean "${read.nearest}.${extension}"?` : NO_EQUAL,
        )
        continue
      }
      this.entries.push({ source, ...read })
      const { type, subtype } = read.selector
      if (typeof dialect === 'number' && olderDialect && type === 'source' && subtype) {
        complain(
          source,
          'is chosen by subtype, and no longer by language',
          `Test the field "language" in source.${extension}.`,
        )
      }
    }
  }

  /** What `include` and its like name: with slashes or dots, and with or without the extension. */
  find(name: string): TemplateSource | undefined {
    return this.#sources.get(dotted(name)) ?? this.#sources.get(dotted(this.withExtension(name)))
  }

  withExtension(name: string): string {
    return name.endsWith(`.${this.#extension}`) ? name : `${name}.${this.#extension}`
  }

  names(): string[] {
    return Array.from(this.#sources.values(), ({ name }) => name)
  }

  read(source: TemplateSource, warn: Warn): SourceFile {
    if ('text' in source) return decode(source.text, { file: source.name, warn })
    return readTrustedFile(source.path, IN_CODE([]), { ...this.#settings, warn })
  }

  #namedByOthers(): Set<TemplateSource | undefined> {
    const texts = [...this.#sources].flatMap(([name, source]) => {
      try {
        return name.endsWith(`.${this.#extension}`) ? [this.read(source, () => {}).text] : []
      } catch {
        // It is reported when a document needs it.
        return []
      }
    })
    const tags = texts.flatMap((text) => text.match(NAMING_TAG) ?? [])
    return new Set(tags.flatMap((tag) => tag.split(/["']/)).map((name) => this.find(name)))
  }
}
