import { statOf } from '@mau-js/core/internal/files'
import type { SourceFile } from '@mau-js/core/internal/write'
import { decodeHTML } from 'entities'
import type { BuiltPage } from '../../compare/built-page.ts'
import { BuiltSite } from '../../compare/built-site.ts'
import { usageError } from '../../messages.ts'
import type { Routes } from '../site/routes.ts'
import type { Published } from '../site/site.ts'
import { lettersOf } from './letters.ts'
import { type Match, matchPages } from './match-pages.ts'

const MATHS =
  /<(?:math|mjx-container)\b|<[^<>]*(?:class="[^"]*\b(?:math|katex|arithmatex)\b|src="[^"]*(?:katex|mathjax))/i
const MARKUP = /<(script|style)\b[\s\S]*?<\/\1>|<!--[\s\S]*?-->|<\/?[A-Za-z](?:"[^"]*"|[^">])*>/g

/** The old site's built HTML, which knows each id and each URL whatever the site's config. */
export class OldBuild {
  readonly #site: BuiltSite
  readonly #matches: Map<string, Match>
  readonly #sources = new Map<BuiltPage, string>()

  constructor(folder: string, sources: readonly SourceFile[], routes: Routes) {
    const hint = 'Build the old site first, and name the folder that it writes.'
    if (!statOf(folder)?.isDirectory()) throw usageError('missing-file', `Cannot find the folder "${folder}".`, hint)
    this.#site = new BuiltSite(folder)
    this.#matches = matchPages(
      sources,
      this.#site.pages.filter(({ redirect }) => !redirect),
      routes,
    )
    if (this.#matches.size === 0) throw usageError('missing-file', `"${folder}" has no page of these files.`, hint)
    for (const [file, { page, isOwn }] of this.#matches) if (isOwn) this.#sources.set(page, file)
  }

  get hasMaths(): boolean {
    return [...this.#sources.keys()].some((page) => MATHS.test(this.#htmlOf(page)))
  }

  pageOf(file: string): BuiltPage | undefined {
    const match = this.#matches.get(file)
    return match?.isOwn ? match.page : undefined
  }

  published(file: string): Published | undefined {
    const { page, isOwn } = this.#matches.get(file) ?? {}
    if (!page) return undefined
    const letters = isOwn ? lettersOf(decodeHTML(this.#htmlOf(page).replace(MARKUP, ''))) : undefined
    return { headers: page.headers, letters }
  }

  /** The source of the page that a link leads to. Some tools add the base to a link, and some have the author write it. */
  sourceAt(path: string, from: BuiltPage): string | undefined {
    const site = this.#site
    const page = site.resolve(path, from).page ?? (path.startsWith('/') ? site.pageAt(path) : undefined)
    return page && this.#sources.get(page)
  }

  #htmlOf({ file }: BuiltPage): string {
    return this.#site.bytesOf(file).toString()
  }
}
