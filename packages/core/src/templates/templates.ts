import { formatPlace, MauError, type Warn } from '../diagnostics/diagnostic.ts'
import type { Compilation } from '../document.ts'
import type { Override, Rendering } from '../render/rendering.ts'
import { isHarmless } from '../render/urls.ts'
import { shortPath } from '../source/file-system.ts'
import { commonFields } from '../tree/fields.ts'
import type { Node, NodeType } from '../tree/nodes.ts'
import { configOf } from './config-data.ts'
import { compile, render } from './jinja/jinja.ts'
import type { Surroundings, Template } from './jinja/scope.ts'
import { fromData, Lazy } from './jinja/values.ts'
import type { Entry, Library } from './library.ts'
import { nodeTypeOfTemplate } from './names.ts'
import { NodeData } from './node-data.ts'
import { rank, type Selector, selects } from './selector.ts'
import type { TemplateSource } from './sources.ts'
import { escapingFor, namesOf } from './surroundings.ts'

export interface TemplateHooks {
  /** Hears of every template file that is used, also by another template, and also when it fails. */
  watch?: ((path: string) => void) | undefined
  /** Hears once a pass of each type of node for which a new file in a template folder would count. */
  sawNodeType?: ((type: NodeType) => void) | undefined
}

/** What the templates add to one rendering. */
export interface TemplatePass {
  override: Override
  /** The templates that match a node, the winner first. */
  matching(node: Node, parent: Node | undefined): string[]
}

type NodeRenderer = (entry: Entry, node: Node, parent: Node | undefined) => string

/** The templates of one target, each compiled once, when it is first needed. */
export class Templates {
  readonly #library: Library
  readonly #compiled = new Map<TemplateSource, Template>()
  readonly #rankings = new Map<string, Map<NodeType, Entry[]>>()

  constructor(library: Library) {
    this.#library = library
  }

  get selectors(): Selector[] {
    return this.#library.entries.map(({ selector }) => selector)
  }

  /** Whether there is a template for this type of node, with this word in its name or its text. */
  has(type: NodeType, word: string | undefined, { watch }: TemplateHooks): boolean {
    return this.#library.entries.some(({ selector, source }) => {
      if (selector.type !== type || word === undefined) return selector.type === type
      if ('path' in source) watch?.(source.path)
      const { text } = this.#library.read(source, () => {})
      return selector.tags.includes(word) || text.split(/[^\w-]/).includes(word)
    })
  }

  pass(compilation: Compilation, prefixes: readonly string[], hooks: TemplateHooks): TemplatePass {
    const key = prefixes.join('.')
    const ranked = this.#rankings.get(key) ?? rank(this.#library.entries, prefixes)
    this.#rankings.set(key, ranked)
    let renderer: NodeRenderer | undefined
    return {
      override: (node, parent, rendering) => {
        const entry = ranked.get(node.type)?.find(({ selector }) => selects(selector, node, parent))
        if (!entry || isLeftToTarget(node, rendering)) return undefined
        renderer ??= this.#rendererFor(rendering, compilation, (type) => ranked.has(type), hooks)
        return renderer(entry, node, parent)
      },
      matching: (node, parent) =>
        (ranked.get(node.type) ?? [])
          .filter(({ selector }) => selects(selector, node, parent))
          .map(({ source }) => ('path' in source ? shortPath(source.path) : source.name)),
    }
  }

  #rendererFor(
    rendering: Rendering,
    compilation: Compilation,
    hasTemplate: (type: NodeType) => boolean,
    hooks: TemplateHooks,
  ): NodeRenderer {
    const library = this.#library
    const escaping = escapingFor(rendering.target, rendering.settings)
    const data = new NodeData(rendering, escaping, (type) => hasTemplate(type) || type in rendering.target.nodes)
    const config = new Lazy(() => fromData(configOf(compilation), escaping))
    const used = new Set<TemplateSource>()

    return ({ source, older }, node, parent) => {
      const about = () => `The template was rendering the "${node.type}" at ${formatPlace(node.position)}.`
      const load = (wanted: TemplateSource) => {
        if ('path' in wanted && !used.has(wanted)) hooks.watch?.(wanted.path)
        used.add(wanted)
        return this.#template(wanted, rendering.reporter.warn, about)
      }
      const surroundings: Surroundings = {
        ...escaping,
        template(name) {
          const found = library.find(name)
          // A new file of this name would be included in its place.
          const type = hooks.sawNodeType && nodeTypeOfTemplate(found?.name ?? library.withExtension(name))
          if (type) hooks.sawNodeType?.(type)
          return found && load(found)
        },
        templateNames: () => library.names(),
        allowsUrl: (url, attribute) => isHarmless(url, attribute === 'src' ? asImage(node) : node, rendering),
      }
      const fields = data.of(node, older)
      fields.config = config
      fields.parent = new Lazy(() => fromData(parent ? commonFields(parent) : {}, escaping))
      return render(load(source), namesOf(fields, escaping), surroundings, about)
    }
  }

  #template(source: TemplateSource, warn: Warn, about: () => string): Template {
    let template = this.#compiled.get(source)
    try {
      const squeezed = 'path' in source && source.name.endsWith('.html')
      template ??= compile(this.#library.read(source, warn), { squeezed })
    } catch (error) {
      throw error instanceof MauError ? new MauError({ ...error, message: `${error.message} ${about()}` }) : error
    }
    this.#compiled.set(source, template)
    return template
  }
}

/** The target leaves out a link that could run code, one inside another, and a footnote's second anchor. */
function isLeftToTarget(node: Node, rendering: Rendering): boolean {
  const { target, inLink, inCopy } = rendering
  if (!(node.type in target.nodes)) return false
  if (node.type === 'macro-link' && !isHarmless(node.target, node, rendering)) return true
  if (target.name !== 'html') return false
  if (node.type === 'macro-footnote') return inCopy || inLink
  return inLink && (node.type === 'macro-link' || node.type === 'macro-header')
}

/** A `src` may hold an image's data, whichever node it is written for. */
function asImage({ position, attributes }: Node): Node {
  return { type: 'macro-image', position, attributes, uri: '', altText: null, width: null, height: null }
}
