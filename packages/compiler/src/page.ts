import type { Node } from '@mau-js/core'
import { MauError, Reporter } from '@mau-js/core/internal/diagnostics'
import { FileAccess, type FileAccessOptions, statOf } from '@mau-js/core/internal/files'
import {
  builtBy,
  type Compilation,
  idsInHtml,
  type Override,
  type Pipeline,
  type Rendered,
} from '@mau-js/core/internal/pipeline'
import type { Dependencies } from './dependencies.ts'
import { MISSING } from './digest.ts'
import type { ResolveImport } from './host.ts'
import type { ProjectIndex } from './index/project-index.ts'
import { relativeSpecifier } from './request.ts'
import type { Setup } from './setup.ts'
import { sourceOf } from './source.ts'
import { Base } from './urls/base.ts'
import { Images } from './urls/images.ts'
import { Placeholders } from './urls/placeholders.ts'
import { UrlResolver, type UrlRules } from './urls/resolver.ts'
import { relativeRoute, routeByOption } from './urls/routes.ts'

/** All that compiling a document takes. `host` and `config` may be ones that note what they are asked. */
export interface Context extends Pick<Setup, 'config' | 'host' | 'templates'> {
  readonly setup: Setup
  readonly pipeline: Pipeline
  readonly index: ProjectIndex
}

interface PageRenderOptions {
  target?: string
  override?: Override
  /** Leaves the URLs alone. */
  asWritten?: boolean | undefined
}

/** One view of a document, on its way to becoming a module or a file. */
export class Page {
  readonly file: string
  readonly context: Context
  readonly dependencies: Dependencies
  readonly compilation: Compilation
  readonly resolveImport: ResolveImport | undefined
  readonly placeholders = new Placeholders()
  /** The types of the nodes that were rendered, which are all that a new template could change. */
  readonly nodeTypes: Set<string>
  readonly #rules: UrlRules
  readonly #urls: UrlResolver

  constructor(
    file: string,
    compilation: Compilation,
    context: Context,
    own: Pick<Page, 'dependencies' | 'nodeTypes' | 'resolveImport'>,
  ) {
    this.file = file
    this.context = context
    this.compilation = compilation
    this.dependencies = own.dependencies
    this.nodeTypes = own.nodeTypes
    this.resolveImport = own.resolveImport
    this.#rules = this.#urlRules()
    this.#urls = new UrlResolver(compilation, this.#rules)
    if (compilation.sites.length > 0) this.#watchTemplateFolders()
  }

  /** Links and images get their URLs on the way. Call it once. */
  async render({ target, override, asWritten }: PageRenderOptions = {}): Promise<Rendered> {
    this.#watchTemplateFolders()
    const hooks = { beforeRender: asWritten ? undefined : this.resolveUrls, override, ...this.templateHooks }
    const rendered = await this.context.pipeline.render(this.compilation, { target }, hooks)
    this.warnOfDeadAnchors(rendered.output)
    return rendered
  }

  /** The file that a target makes with its own `build`. Nothing for a target that renders node by node. */
  build(target: string): Promise<string | Uint8Array | undefined> {
    this.#watchTemplateFolders()
    return builtBy(target, this.compilation, this.context.pipeline, this.templateHooks)
  }

  warnOfDeadAnchors(output: string): void {
    this.#urls.warnOfDeadAnchors(output)
  }

  urlOfPage(file: string): string | undefined {
    const route = this.#rules.routeOf(file, relativeSpecifier(file, this.file))
    const url = typeof route === 'object' ? route.route : route
    return url === undefined ? undefined : this.#rules.base.ofPage(url)
  }

  /** For a file that a view has made. It lies in the cache, which nobody should watch. */
  urlOfMade(file: string): string {
    this.dependencies.note('content', file)
    return this.context.host.urlOfAsset?.({ file, from: this.file, written: file }) ?? this.placeholders.forAsset(file)
  }

  /** The HTML of a page that has been rendered with components. It has had its warnings. */
  renderAgainPlain(override?: Override): Promise<Rendered> {
    const muted = { ...this.compilation, reporter: new Reporter(() => {}) }
    // What engines make is new in each pass, and the document's own tree has its URLs already.
    const beforeRender = ([, ...made]: readonly Node[]) => this.#urls.resolve(made)
    return this.context.pipeline.render(muted, {}, { beforeRender, override, ...this.templateHooks })
  }

  /** For a view without the body: only the ToC and the formatted metadata get their URLs. */
  resolveOutline(): Promise<void> {
    return this.resolveUrls(this.compilation.resolved.headers)
  }

  /** Without rendering. An anchor in the page itself is not checked, since a template may make it. */
  checkUrls(): Promise<void> {
    return this.#urls.resolve([this.compilation.document.tree])
  }

  /** For a view that has the words and no URLs. */
  resolveLinkTexts(trees: readonly Node[]): Promise<void> {
    return this.#urls.resolveLinkTexts(trees)
  }

  readonly resolveUrls = async (trees: readonly Node[]): Promise<void> => {
    const { compilation, context } = this
    const { formatted, document } = compilation
    await this.#urls.resolve(trees)
    if (formatted.length > 0)
      await this.#urls.resolve(
        formatted.map(({ tree }) => tree),
        false,
      )
    await this.#urls.resolveFields(context.pipeline.settings.metadata?.assets ?? [])
    if (formatted.length > 0 || this.#urls.gaveTexts || hasMarkupWithUrl(document.toc))
      context.pipeline.refreshOutline(compilation)
  }

  get templateHooks() {
    const watch = (template: string) => this.context.templates.addTo(this.dependencies, template)
    const sawNodeType = (type: string) => {
      this.#watchTemplateFolders()
      this.nodeTypes.add(type)
    }
    return { watch, sawNodeType }
  }

  #watchTemplateFolders(): void {
    for (const folder of this.context.templates.folders) this.dependencies.folders.add(folder)
  }

  /** The ids that engines and plugins give another document. It is rendered only for a link that would else be dead. */
  async #idsMadeIn(file: string): Promise<string[]> {
    const { setup, pipeline, index } = this.context
    const access = setup.accessFor(file, this.dependencies)
    const options = { ...access, file, target: 'html', quiet: true, index: index.for(file, this.dependencies) }
    try {
      const compilation = await pipeline.load(sourceOf(file, access), options)
      return idsInHtml((await pipeline.render(compilation, {}, this.templateHooks)).output)
    } catch (error) {
      if (error instanceof MauError) return []
      throw error
    }
  }

  #urlRules(): UrlRules {
    const { file: from, context, dependencies, placeholders, compilation } = this
    const { host, config, pipeline, index } = context
    const base = new Base(host.base, host.declareBase && (() => placeholders.forBase()))
    const access = { ...compilation.files.options, watch: dependencies.addLinked }
    const filesWith = (options: FileAccessOptions) =>
      pipeline.settings.safe ? undefined : new FileAccess(pipeline.settings, compilation.reporter.warn, options)
    return {
      root: config.root,
      base,
      publicBase: host.publicBase === undefined ? undefined : new Base(host.publicBase),
      files: filesWith(access),
      documents: filesWith({ ...access, deny: undefined }),
      resolveImport: this.resolveImport,
      images: new Images(config.bundler.images, config.root),
      isPage: (file) => host.htmlPages?.has(file) || host.isPage?.(file) === true,
      isPublic(path) {
        if (!host.publicFolder) return false
        dependencies.addLinked(host.publicFolder + path)
        return statOf(host.publicFolder + path)?.isFile() === true
      },
      exists: (path) => dependencies.note('kind', path) !== MISSING,
      ask: (what, file, name) => index.ask(what, file, name, dependencies),
      recordOf: (file) => index.recordOf(file, dependencies),
      idsMadeIn: (file) => this.#idsMadeIn(file),
      routeOf(file, written) {
        dependencies.addLinked(file)
        if (host.htmlPages?.has(file)) return host.htmlPages.get(file)
        const byOption = (as = file) => routeByOption(as, from, config, base)
        if (host.routeOf) return host.routeOf({ file, from, written, byOption, watch: dependencies.add })
        return config.bundler.links ? byOption() : relativeRoute(file, from)
      },
      urlOfAsset(file, written, query) {
        if (host.urlOfAsset) return host.urlOfAsset({ file, from, written })
        dependencies.add(file)
        return placeholders.forAsset(file, query)
      },
    }
  }
}

function hasMarkupWithUrl(toc: Compilation['document']['toc']): boolean {
  return toc.some(({ html, children }) => /<[^>]*=/.test(html) || hasMarkupWithUrl(children))
}
