import { errorAt } from '../../diagnostics/diagnostic.ts'
import { apply, type Expressions, list, quote } from './expressions.ts'
import type { Statement, StatementRule, Translation } from './translate.ts'

const run = (operation: string, scope: string, ...operands: string[]) => `{{ ${apply(operation, scope, ...operands)} }}`
const holds = (scope: string, condition: string) => apply('holds', scope, condition)

/** What is assigned to: a name, `namespace.name`, or several to unpack into. */
function target(read: Expressions): string {
  const one = (): string => {
    if (read.takes('(')) return list(read.until(')', one))
    const name = read.name()
    return quote(read.takes('.') ? `${name}.${read.name()}` : name)
  }
  const targets = [one()]
  while (read.takes(',')) targets.push(one())
  return targets.length === 1 ? (targets[0] as string) : list(targets)
}

function conditional(statement: Statement, translation: Translation): string {
  const { read, scope } = statement
  const condition = holds(scope, read.tuple())
  const before = translation.urlAttribute
  const { code, closer } = translation.until(statement, 'elif', 'else', 'endif')
  const afterThen = translation.urlAttribute
  translation.urlAttribute = before
  let otherwise = ''
  if (closer.keyword === 'elif') otherwise = conditional(closer, translation)
  else if (closer.keyword === 'else') otherwise = translation.inside(closer, 'endif').code
  closer.read.end()
  translation.urlAttribute ??= afterThen
  return `{% if ${condition} %}${code}{% else %}${otherwise}{% endif %}`
}

function loop(statement: Statement, translation: Translation): string {
  const { read, scope } = statement
  const names = target(read)
  read.expect('in')
  const items = read.tuple(() => read.unconditional())
  const keeps = read.takes('if')
    ? translation.addBody(`{% if ${holds(scope, read.expression())} %}y{% endif %}`)
    : 'none'
  const recursive = String(read.takes('recursive'))
  const { code, closer } = translation.until(statement, 'else', 'endfor')
  const otherwise = closer.keyword === 'else' ? translation.inside(closer, 'endfor').code : ''
  closer.read.end()
  const bodies = [translation.addBody(code), translation.addBody(otherwise)]
  return run('loop', scope, items, list([names, ...bodies, keeps, recursive]))
}

/** A macro, or what `call` hands to one. Defaults are set by the first lines of the body. */
function macro(name: string, statement: Statement, translation: Translation, beforeBody?: () => void): string {
  const { read, scope } = statement
  let defaults = ''
  const parameter = () => {
    const own = quote(read.name())
    if (read.takes('='))
      defaults += `{% if ${apply('lacks', scope, own)} %}${run('assign', 's', own, read.expression())}{% endif %}`
    return own
  }
  const parameters = read.takes('(') ? read.until(')', parameter) : []
  beforeBody?.()
  const { code, names } = translation.inside(statement)
  const specials = ['varargs', 'kwargs', 'caller'].filter((special) => names.has(special)).map(quote)
  return apply(
    'macro',
    scope,
    list([quote(name), list(parameters), list(specials), translation.addBody(defaults + code)]),
  )
}

/** The text of a statement's body, through the filters that come next. */
function captured(statement: Statement, translation: Translation, filtered: boolean): string {
  // The filters stand before the body, so its number is set aside first.
  const index = translation.addBody('')
  const text = apply('capture', statement.scope, index)
  const value = filtered ? statement.read.filters(text) : text
  translation.bodies[Number(index)] = translation.inside(statement).code
  return value
}

function withContext(read: Expressions, byDefault: boolean): string {
  return String(read.takes('with', 'context') || (!read.takes('without', 'context') && byDefault))
}

export const STATEMENTS: Record<string, StatementRule> = {
  if: conditional,
  for: loop,
  set(statement, translation) {
    const { read, scope } = statement
    const names = target(read)
    return run(
      'assign',
      scope,
      names,
      read.takes('=') ? read.tuple() : captured(statement, translation, read.takes('|')),
    )
  },
  with(statement, translation) {
    const { read, scope } = statement
    const pairs: string[] = []
    while (!read.ended) {
      if (pairs.length > 0) read.expect(',')
      const names = target(read)
      read.expect('=')
      pairs.push(list([names, read.expression()]))
    }
    return run('within', scope, list(pairs), translation.addBody(translation.inside(statement).code))
  },
  filter: (statement, translation) => run('print', statement.scope, captured(statement, translation, true), '""'),
  macro(statement, translation) {
    const name = statement.read.name()
    return run('assign', 's', quote(name), macro(name, statement, translation))
  },
  call(statement, translation) {
    const { read, scope } = statement
    const called: string[] = []
    const caller = macro('caller', statement, translation, () => {
      called.push(read.callee())
      read.expect('(')
      called.push(read.arguments())
    })
    return run('print', scope, apply('call', 's', ...called, caller), '""')
  },
  include({ read, scope }) {
    const names = read.expression()
    const optional = String(read.takes('ignore', 'missing'))
    return run('include', scope, names, optional, withContext(read, true))
  },
  import({ read, scope }) {
    const name = read.expression()
    read.expect('as')
    const alias = quote(read.name())
    return run('assign', scope, alias, apply('module', 's', name, withContext(read, false)))
  },
  from({ read, scope }) {
    const name = read.expression()
    read.expect('import')
    const pairs: string[] = []
    do {
      const exported = read.name()
      pairs.push(list([quote(exported), quote(read.takes('as') ? read.name() : exported)]))
    } while (read.takes(','))
    return run('adopt', scope, apply('module', 's', name, withContext(read, false)), list(pairs))
  },
  extends: ({ read, scope }) => run('extend', scope, read.expression()),
  block(statement, translation) {
    const { read, scope, at } = statement
    const name = read.name()
    const flags = [read.takes('scoped'), read.takes('required')].map(String)
    const { code, closer } = translation.until(statement, 'endblock')
    closer.read.takes(name)
    closer.read.end()
    if (translation.blocks.has(name)) throw errorAt(at, 'bad-template', `The block "${name}" is defined twice.`)
    translation.blocks.set(name, Number(translation.addBody(code)))
    return run('block', scope, quote(name), ...flags)
  },
}
