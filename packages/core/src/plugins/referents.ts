import { spellingFix } from '../diagnostics/fix.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { fileSystem, liesIn, realPath } from '../source/file-system.ts'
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
    const isPage = written.endsWith('.mau') && [refersTo].flat().includes('page')
    const [, path = isPage ? written : undefined, name = written] = IN_PAGE.exec(written) ?? []
    const file = path === undefined ? undefined : await pageAt(path, at, context)
    if (path !== undefined && file === undefined) {
      context.report({ code: 'dead-link', message: `Cannot find the file "${path}".` })
      return undefined
    }
    const found = await (isPage
      ? context.index.symbols('page', { file })
      : context.index.symbols(refersTo, { name, file }))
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

/** `locate` would have the document compiled again for every edit to that page, so the index is asked first. */
async function pageAt(path: string, at: Position, context: AsyncContext): Promise<string | undefined> {
  const { root, safe, index } = context
  const file = fileSystem && realPath(fileSystem.path.resolve(root, fileSystem.path.dirname(at.file), path))
  const isPage =
    !safe && file?.endsWith('.mau') && liesIn(root, file) && (await index.symbols('page', { file })).length > 0
  return isPage ? file : context.locate(path)
}
