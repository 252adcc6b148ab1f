import type { BlockNode, Node } from '@mau-js/core'
import { Reporter } from '@mau-js/core/internal/diagnostics'
import { FileAccess, type FileAccessOptions, statOf } from '@mau-js/core/internal/files'
import type { Compilation, Override, Rendered } from '@mau-js/core/internal/pipeline'
import type { Context } from './context.ts'
import type { Dependencies } from './dependencies.ts'
import { MISSING } from './digest.ts'
import type { ResolveImport } from './host.ts'
import { Base } from './urls/base.ts'
import { Images } from './urls/images.ts'
import { Placeholders } from './urls/placeholders.ts'
import { UrlResolver, type UrlRules } from './urls/resolver.ts'
import { relativeRoute, routeByOption } from './urls/routes.ts'

interface PageRenderOptions {
  target?: string
  override?: Override
  /** Leaves the URLs alone. */
  asWritten?: boolean
  /** In place of the whole body. */
  only?: BlockNode[]
}

/** One view of a document, on its way to becoming a module or a file. */
export class Page {
  readonly file: string
  readonly context: Context
  readonly dependencies: Dependencies
  /** It has the document's one tree, and warnings of its own. */
  readonly compilation: Compilation
  readonly resolveImport: ResolveImport | undefined
  readonly placeholders = new Placeholders()
  /** The types of the nodes that were rendered, which are all that a new template could change. */
  readonly nodeTypes = new Set<string>()
  wasRendered = false
  readonly #urls: UrlResolver

  constructor(
    file: string,
    parsed: Compilation,
    context: Context,
    dependencies: Dependencies,
    resolve?: ResolveImport,
  ) {
    this.file = file
    this.context = context
    this.dependencies = dependencies
    this.resolveImport = resolve
    this.compilation = context.pipeline.fork(parsed, { ...context.accessFor(file), ...dependencies.listeners() })
    this.#urls = new UrlResolver(this.compilation, this.#urlRules())
  }

  /** Links and images get their URLs on the way. Call it once. */
  async render({ target, override, asWritten, only }: PageRenderOptions = {}): Promise<Rendered> {
    const { context, dependencies } = this
    const { document } = this.compilation
    const part = only && { ...document, tree: { ...document.tree, content: only, closingFootnotes: null } }
    const compilation = part ? { ...this.compilation, document: part } : this.compilation
    for (const folder of context.templates.folders) dependencies.folders.add(folder)
    const beforeRender = asWritten ? undefined : (trees: readonly Node[]) => this.#resolveUrls(trees)
    const hooks = { beforeRender, override, ...this.#templateHooks }
    const rendered = await context.pipeline.render(compilation, { target }, hooks)
    this.wasRendered = true
    if (!only) this.#urls.warnOfDeadAnchors(rendered.output)
    return rendered
  }

  /** The HTML of a page that has been rendered with components. It has had its warnings. */
  renderAgainPlain(override?: Override): Promise<Rendered> {
    const muted = { ...this.compilation, reporter: new Reporter(() => {}) }
    // What engines make is new in each pass, and the document's own tree has its URLs already.
    const beforeRender = ([, ...made]: readonly Node[]) => this.#urls.resolve(made)
    return this.context.pipeline.render(muted, {}, { beforeRender, override, ...this.#templateHooks })
  }

  /** For a view without the body: only the ToC and the formatted metadata get their URLs. */
  resolveOutline(): Promise<void> {
    return this.#resolveUrls(this.compilation.resolved.headers)
  }

  /** Without rendering. An anchor in the page itself is not checked, since a template may make it. */
  checkUrls(): Promise<void> {
    return this.#urls.resolve([this.compilation.document.tree])
  }

  /** For a view that has the words and no URLs. */
  resolveLinkTexts(trees: readonly Node[]): Promise<void> {
    return this.#urls.resolveLinkTexts(trees)
  }

  /** Leaves the tree as it was parsed, for the next view. */
  close(): void {
    const hadUrls = this.#urls.restore()
    if (hadUrls && this.compilation.formatted.length > 0) this.context.pipeline.refreshOutline(this.compilation)
  }

  async #resolveUrls(trees: readonly Node[]): Promise<void> {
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

  get #templateHooks() {
    const watch = (template: string) => this.context.templates.addTo(this.dependencies, template)
    return { watch, sawNodeType: (type: string) => void this.nodeTypes.add(type) }
  }

  #urlRules(): UrlRules {
    const { file: from, context, dependencies, placeholders, compilation } = this
    const { host, config, pipeline, documents } = context
    const base = new Base(host.base, host.declareBase && (() => placeholders.forBase()))
    const access = { ...context.accessFor(from), ...dependencies.listeners(), watch: dependencies.addLinked }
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
      linkedPage: (file) => documents.linkedPage(file, dependencies),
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
