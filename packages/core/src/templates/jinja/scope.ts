import type { Span } from '../../source/source-file.ts'
import { unpacked } from './collection-methods.ts'
import { GLOBALS } from './globals.ts'
import { TemplateError } from './template-error.ts'
import { type Escaping, Missing, Thing, type Value, wrongKind } from './values.ts'

export interface Template {
  /** The last is the whole template. */
  bodies: ((scope: Scope) => string)[]
  places: Span[]
  /** The body of each `block`. */
  blocks: ReadonlyMap<string, number>
}

/** Where a name is looked up. */
export interface Names {
  find(name: string): Value | undefined
  all(): Iterable<string>
}

/** What a template needs from the program that runs it. */
export interface Surroundings extends Escaping {
  template(name: string): Template | undefined
  templateNames(): Iterable<string>
  /** Whether a value may be the URL in this attribute. */
  allowsUrl(url: string, attribute: string): boolean
}

/** One run of a template, with all that it includes and calls. */
export interface Run {
  surroundings: Surroundings
  /** The tag that is being evaluated. */
  place: Span | undefined
  depth: number
}

/** What a template shares with those that it extends. */
export interface Page {
  /** The variables that are set outside any loop, macro or block. */
  top: Map<string, Value>
  outer: Names | undefined
  /** The template, then the one that it extends, and so on. */
  chain: Template[]
}

export type Target = string | Target[]

// Templates that call each other end here, well before the stack does.
const DEEPEST = 100

export class Scope implements Names {
  readonly run: Run
  readonly page: Page
  readonly template: Template
  readonly own: Map<string, Value>
  readonly #outer: Names | undefined

  /** Without `outer`, it is the top of its page. */
  constructor(run: Run, page: Page, template: Template, outer?: Names) {
    this.run = run
    this.page = page
    this.template = template
    this.own = outer ? new Map() : page.top
    this.#outer = outer ?? page.outer
  }

  inner(template = this.template): Scope {
    return new Scope(this.run, this.page, template, this)
  }

  find(name: string): Value | undefined {
    return this.own.has(name) ? this.own.get(name) : this.#outer?.find(name)
  }

  all(): Iterable<string> {
    return [...this.own.keys(), ...(this.#outer?.all() ?? [])]
  }

  get(name: string): Value {
    const value = this.find(name)
    return value === undefined ? (GLOBALS.get(name) ?? new Missing(name, () => this.all())) : value
  }

  assign(target: Target, value: Value): void {
    if (Array.isArray(target)) {
      for (const [index, item] of unpacked(value, target.length).entries()) this.assign(target[index] as Target, item)
      return
    }
    const [name = '', attribute] = target.split('.')
    if (attribute === undefined) return void this.own.set(name, value)
    const owner = this.get(name)
    if (!(owner instanceof Thing) || owner.kind !== 'namespace') throw wrongKind(owner, 'a namespace')
    owner.attributes.set(attribute, value)
  }

  /** Runs one of its template's bodies. After an error, `run.place` is left at the tag that failed. */
  render(body: number): string {
    const { run } = this
    const { place } = run
    if (++run.depth > DEEPEST)
      throw new TemplateError(`Macros, loops and includes are nested over ${DEEPEST} deep here.`)
    const output = (this.template.bodies.at(body) as Template['bodies'][number])(this)
    run.depth--
    run.place = place
    return output
  }
}
