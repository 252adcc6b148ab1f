import { spellingFix } from '../diagnostics/fix.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { MauSymbol, Position } from '../tree/nodes.ts'
import type { Args, ConstructDefinition } from './construct.ts'
import type { AsyncContext } from './context.ts'

const IN_PAGE = /^(.*\.mau)#(.+)$/

/** What each argument with `refersTo` names. Nothing, and a warning, if one of them names no symbol. */
export async function referentsOf(
  args: Args,
  { parameters }: ConstructDefinition,
  at: Position,
  context: AsyncContext,
): Promise<Record<string, MauSymbol[]> | undefined> {
  const referents: Record<string, MauSymbol[]> = {}
  for (const [parameter, { refersTo }] of Object.entries(parameters)) {
    const written = args[parameter]
    if (refersTo === undefined || written === undefined) continue
    const [, path, name = written] = IN_PAGE.exec(written) ?? []
    const file = path === undefined ? undefined : context.locate(path)
    if (path !== undefined && file === undefined) {
      context.report({ code: 'dead-link', message: `Cannot find the file "${path}".` })
      return undefined
    }
    const found = await context.index.symbols(refersTo, { name, file })
    if (found.length === 0) {
      const known = (await context.index.symbols(refersTo, { file })).map((symbol) => symbol.name)
      const kinds = new Intl.ListFormat('en', { type: 'disjunction' }).format([refersTo].flat())
      const message = `There is no ${kinds} "${name}"${path ? ` in "${path}"` : ''}.`
      const [hint, fix] = [didYouMean(name, known), spellingFix(at, name, known)]
      context.report({ code: 'undefined-symbol', message, hint, fix })
      return undefined
    }
    const isOwn = (symbol: MauSymbol) => Number(symbol.file === context.file)
    referents[parameter] = found.sort((one, other) => isOwn(other) - isOwn(one))
  }
  return referents
}
