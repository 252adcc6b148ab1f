import { readFileSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import type { Diagnostic } from '@mau-js/core'
import { errorAt, messageAt, startOfFile } from '@mau-js/core/internal/diagnostics'
import { decodeExactly, isFile, shortPath } from '@mau-js/core/internal/files'
import { SourceFile } from '@mau-js/core/internal/write'
import type { Flags } from '../flags.ts'
import { STANDARD_INPUT } from '../inputs.ts'
import type { Messages } from '../messages.ts'
import { writeSource } from '../write.ts'
import { type Loss, withoutLayout, wordsLost } from './built/lost-words.ts'
import { OldBuild } from './built/old-build.ts'
import { ComponentNames } from './convert/component-names.ts'
import type { Needs } from './convert/conversion.ts'
import { type Dialect, dialectOf, type Flavour, guessFlavour } from './flavour.ts'
import { importSource } from './markdown-to-mau.ts'
import type { Output } from './output.ts'
import type { Plan } from './plan.ts'
import { readFrontMatter } from './read/front-matter.ts'
import { Files } from './site/files.ts'
import { OldSite } from './site/old-site.ts'
import { Routes } from './site/routes.ts'
import { trialBuilds } from './trial-build.ts'

const LONGEST_QUOTE = 120

/** The pages of one run: it writes them, and checks them. */
export class SiteImport {
  readonly plan: Plan
  readonly sources: Map<string, SourceFile>
  readonly site: OldSite | undefined
  readonly built: OldBuild | undefined
  readonly dialect: Dialect
  readonly files: Files
  readonly names = new ComponentNames()
  /** Of each source that has been imported. */
  readonly needs = new Map<string, Needs>()
  /** The sources whose new file has a difference or an error. */
  readonly differing = new Set<string>()
  /** The sources that should have a page in the old build, and have none. */
  readonly unpublished = new Set<string>()
  /** The sources that were pages, and whose new file is a partial by its name. */
  readonly hidden = new Set<string>()
  readonly #messages: Messages
  readonly #report: (diagnostic: Diagnostic) => void
  readonly #parts = new Map<string, string>()

  constructor(
    sources: readonly SourceFile[],
    plan: Plan,
    flags: Flags,
    messages: Messages,
    report: (diagnostic: Diagnostic) => void,
  ) {
    this.plan = plan
    this.sources = new Map(sources.map((source) => [source.name, source]))
    this.#messages = messages
    this.#report = report
    const named = flags.from as Flavour | undefined
    const site = OldSite.around(plan.base)
    const ofSite = site && (named ?? site.flavour) === site.flavour ? site.dialect : undefined
    const dialect: Dialect =
      ofSite ?? (named ? dialectOf(named) : { flavour: guessFlavour(sources.map(({ text }) => text)) })
    const routes = new Routes(sources, dialect.flavour, plan.base, site)
    const built = flags.built === undefined ? undefined : new OldBuild(resolve(flags.built), sources, routes)
    this.site = site
    this.built = built
    this.dialect = built ? { ...dialect, hasMaths: dialect.hasMaths || built.hasMaths } : dialect
    const convert = (markdown: string, file: string) => this.#convertPart(markdown, file)
    this.files = new Files({ ...plan, flavour: dialect.flavour, site, routes, built, convert }, sources)
  }

  write(output: Output, { encoding }: Flags): void {
    const { plan } = this
    for (const [index, source] of [...this.sources.values()].entries()) {
      const { name } = source
      const page = plan.pages.get(name) as string
      this.#messages.progress(index, this.sources.size, shortPath(name))
      try {
        output.claim(page, name)
        // A guess at the encoding may make a new file, but not replace one.
        if (!plan.prints && name !== STANDARD_INPUT && isFile(page)) decodeExactly(readFileSync(name), name, encoding)
        const { text, warnings, needs } = this.#convert(source)
        if (plan.prints) process.stdout.write(text)
        else writeSource(page, text)
        for (const diagnostic of warnings) this.#reportOf(name, diagnostic)
        this.needs.set(name, needs)
        if (!plan.prints) this.#messages.verbose(`${shortPath(name)} -> ${shortPath(page)}`)
      } catch (error) {
        this.#messages.failure(error)
      }
    }
  }

  /** Builds the new pages, and compares each with its page in the old build. */
  async check(): Promise<void> {
    const passed = [...this.needs.keys()].filter((name) => !this.differing.has(name))
    const included = new Set([...this.files.includes.values()].flatMap((parts) => [...parts]))
    const losses: Loss[][] = []
    for (const source of this.needs.keys()) if (!included.has(source)) this.#warnIfHidden(source)
    for await (const { source, html, diagnostics } of trialBuilds(
      passed,
      this.plan,
      this.site?.folder,
      this.#messages,
    )) {
      for (const diagnostic of diagnostics) this.#reportOf(source, diagnostic)
      if (!this.built || html === undefined) continue
      const old = this.built.pageOf(source)
      const { values } = readFrontMatter(this.sources.get(source)?.text ?? '')
      if (old && this.#isWhole(source)) losses.push(wordsLost(source, old, html, values))
      if (old || included.has(source) || basename(source).startsWith('_') || values.draft === true) continue
      this.unpublished.add(source)
      const message = 'The old build has no page of this file, so its ids and its words are not checked.'
      this.#report(messageAt('warning', startOfFile(source), 'not-imported', message))
    }
    for (const { file, words } of withoutLayout(losses.flat(), losses.length)) {
      const quote = words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE)}…` : words
      const hint = 'A plugin or an expression of the old site may have made them. Or else that build is outdated.'
      this.#reportOf(
        file,
        errorAt(startOfFile(file), 'import-differs', `The new file lacks words of the built page: "${quote}".`, hint),
      )
    }
  }

  /** To Starlight and Docusaurus too, such a file is no page. For VitePress the new file says that it is one. */
  #warnIfHidden(source: string): void {
    const hasRule = /^(?:starlight|docusaurus|vitepress)$/.test(this.dialect.flavour)
    const page = this.plan.pages.get(source) as string
    if (hasRule || !basename(page).startsWith('_') || (this.built && !this.built.pageOf(source))) return
    this.hidden.add(source)
    const message = 'A Mau file whose name starts with "_" is a partial, which the build of a folder leaves out.'
    this.#report(messageAt('warning', startOfFile(source), 'not-imported', message, 'If it is a page, rename it.'))
  }

  /** To VitePress each Markdown file is a page, and a Mau file with `_` before a name in its path only if it says so. */
  #fieldFor({ name, text }: SourceFile): string | undefined {
    if (this.dialect.flavour !== 'vitepress' || (this.built && !this.built.pageOf(name))) return undefined
    const isUnderscored = /(?:^|[\\/])_/.test(relative(this.site?.pagesFolder ?? this.plan.base, name))
    return isUnderscored && !('partial' in readFrontMatter(text).values) ? 'partial: false\n' : undefined
  }

  /** Whether a trial build shows all that the site will: it has no components, formulas or diagrams. */
  #isWhole(source: string, seen = new Set<string>()): boolean {
    const needs = this.needs.get(source)
    if (!needs || needs.components.size + needs.packages.size + needs.tags.size > 0) return false
    seen.add(source)
    return [...(this.files.includes.get(source) ?? [])].every((part) => seen.has(part) || this.#isWhole(part, seen))
  }

  #reportOf(source: string, diagnostic: Diagnostic): void {
    this.#report(diagnostic)
    if (diagnostic.severity === 'error') this.differing.add(source)
  }

  #convert(source: SourceFile) {
    const { name } = source
    const { dialect, names } = this
    const mdx = /\.mdx$/i.test(name) || undefined
    return importSource({
      source,
      dialect,
      mdx,
      names,
      site: this.files.siteFor(name),
      published: this.built?.published(name),
      // A part of the file has no front matter.
      field: source.text === this.sources.get(name)?.text ? this.#fieldFor(source) : undefined,
    })
  }

  #convertPart(markdown: string, file: string): string {
    const key = `${file}\0${markdown}`
    // It is empty while it is being converted, which ends a circle of includes.
    if (!this.#parts.has(key)) this.#parts.set(key, '').set(key, this.#convert(new SourceFile(file, markdown)).text)
    return this.#parts.get(key) as string
  }
}
