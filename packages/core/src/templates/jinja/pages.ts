import { didYouMean } from '../../diagnostics/nearest.ts'
import { type Names, type Page, type Run, Scope, type Template } from './scope.ts'
import { TemplateError } from './template-error.ts'
import { raw } from './text.ts'
import { Missing, marked, strOf, Thing, type Value } from './values.ts'

/** What a template writes after `extends` is dropped. No file can hold this character. */
const EXTENDED = '\0'

/** Runs a template, and then each that it extends. */
export function renderPage(template: Template, run: Run, outer: Names | undefined): { output: string; page: Page } {
  const page: Page = { top: new Map(), outer, chain: [template] }
  if (template.blocks.size > 0) page.top.set('self', selfOf(new Scope(run, page, template)))
  let output = ''
  for (const member of page.chain) {
    const text = new Scope(run, page, member).render(-1)
    output += member === page.chain.at(-1) ? text : text.slice(0, text.indexOf(EXTENDED))
  }
  return { output, page }
}

export function extend(scope: Scope, name: Value): string {
  const parent = required(scope, name)
  const { chain } = scope.page
  if (chain.includes(parent)) throw new TemplateError('This template extends itself.')
  if (chain.at(-1) !== scope.template) throw new TemplateError('A template can extend only one other.')
  chain.push(parent)
  scope.page.top.set('self', selfOf(scope))
  return EXTENDED
}

export function block(scope: Scope, name: string, scoped: boolean, needed: boolean): string {
  const { run, page, template } = scope
  // In a template that extends another, a block at the top only defines.
  if (scope.own === page.top && template !== page.chain.at(-1)) return ''
  if (needed && page.chain.find(({ blocks }) => blocks.has(name)) === template) {
    throw new TemplateError(`The block "${name}" is required, and no template fills it.`)
  }
  return renderBlock(scoped ? scope : new Scope(run, page, template), name, 0)
}

function renderBlock(scope: Scope, name: string, level: number): string {
  const template = scope.page.chain.filter(({ blocks }) => blocks.has(name))[level]
  if (!template) throw new TemplateError(`There is no block "${name}" above this one.`)
  const inner = scope.inner(template)
  inner.own.set('super', (_args, _named, escaping) => marked('markup', renderBlock(scope, name, level + 1), escaping))
  return inner.render(template.blocks.get(name) as number)
}

function selfOf(scope: Scope): Thing {
  const names = scope.page.chain.flatMap(({ blocks }) => [...blocks.keys()])
  const rendererOf = (name: string) => () => marked('markup', renderBlock(scope, name, 0), scope.run.surroundings)
  return new Thing(
    'template',
    names.map((name) => [name, rendererOf(name)]),
  )
}

export function include(scope: Scope, names: Value, optional: boolean, withContext: boolean): string {
  const template = optional ? firstOf(scope, names) : required(scope, names)
  return template ? renderPage(template, scope.run, withContext ? scope : undefined).output : ''
}

export function module(scope: Scope, name: Value, withContext: boolean): Thing {
  const { page } = renderPage(required(scope, name), scope.run, withContext ? scope : undefined)
  return new Thing(
    'template',
    [...page.top].filter(([exported]) => !exported.startsWith('_')),
  )
}

/** `from … import` */
export function adopt(scope: Scope, { attributes }: Thing, pairs: [name: string, alias: string][]): string {
  for (const [name, alias] of pairs) {
    scope.own.set(
      alias,
      attributes.has(name) ? (attributes.get(name) as Value) : new Missing(name, () => attributes.keys()),
    )
  }
  return ''
}

function namesIn(names: Value): string[] {
  return (Array.isArray(names) ? names : [names]).map((name) => raw(strOf(name)))
}

function firstOf({ run }: Scope, names: Value): Template | undefined {
  for (const name of namesIn(names)) {
    const template = run.surroundings.template(name)
    if (template) return template
  }
  return undefined
}

function required(scope: Scope, names: Value): Template {
  const template = firstOf(scope, names)
  if (template) return template
  const wanted = namesIn(names)
  const hint = didYouMean(wanted[0] ?? '', scope.run.surroundings.templateNames())
  throw new TemplateError(`There is no template "${wanted.join('" or "')}".`, hint)
}
