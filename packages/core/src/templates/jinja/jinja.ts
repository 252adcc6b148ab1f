import nunjucks from 'nunjucks'
import { errorAt, MauError } from '../../diagnostics/diagnostic.ts'
import type { SourceFile } from '../../source/source-file.ts'
import { type Layout, lex } from './lexer.ts'
import { renderPage } from './pages.ts'
import { RUNTIME } from './runtime.ts'
import type { Names, Run, Scope, Surroundings, Template } from './scope.ts'
import { STATEMENTS } from './statements.ts'
import { TemplateError } from './template-error.ts'
import { Translation } from './translate.ts'

// Nunjucks looks like Jinja but has JavaScript's precedence, values and scopes, so many templates would run and give
// another output. Each is therefore read with Jinja's grammar and rewritten into nunjucks that calls on `RUNTIME` for
// Python's meanings. Nunjucks compiles that to JavaScript, once.

const environment = new nunjucks.Environment([], { autoescape: false })
for (const [name, operation] of Object.entries(RUNTIME)) environment.addFilter(name, operation)

export function compile(source: SourceFile, layout: Layout): Template {
  const bodies: Template['bodies'] = []
  // `call` makes a function of each body. Keeping these spares every node the setting up of a nunjucks render.
  const keep = ({ caller }: { caller: (scope: Scope) => object }) => bodies.push((scope) => caller(scope).toString())
  try {
    const translation = new Translation(lex(source, layout), STATEMENTS)
    translation.whole()
    const code = translation.bodies.map((body) => `{% call(s) keep() %}${body}{% endcall %}`).join('')
    environment.renderString(code, { keep })
    return { bodies, places: translation.places, blocks: translation.blocks }
  } catch (error) {
    if (error instanceof MauError) throw error
    throw errorAt(source.lineSpan(0), 'bad-template', `This template cannot be compiled: ${error}`, undefined, error)
  }
}

/** `about` says in an error what the template was rendering. */
export function render(template: Template, data: Names, surroundings: Surroundings, about?: () => string): string {
  const run: Run = { surroundings, place: undefined, depth: 0 }
  try {
    return renderPage(template, run, data).output
  } catch (error) {
    // A RangeError is a text or a stack that has grown too large.
    if (!(error instanceof TemplateError || error instanceof RangeError) || !run.place) throw error
    const [message, hint] = error instanceof TemplateError ? [error.message, error.hint] : [`${error.message}.`]
    throw errorAt(run.place, 'bad-template', about ? `${message} ${about()}` : message, hint)
  }
}
