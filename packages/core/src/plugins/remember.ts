import type { ResultCache } from '../prepare/cache.ts'
import { statOf } from '../source/file-system.ts'
import { digest } from '../tree/digest.ts'
import type { AsyncContext, Problem } from './context.ts'

type Context = Omit<AsyncContext, 'remember'>
type Input = [how: 'read' | 'watch', path: string]

/** What slow work gave, with what it did on the way. */
interface Memo<Result> {
  result: Result
  inputs: Input[]
  stamps: string
  problems: Problem[]
  /** It asked the index, or said that it cannot be cached, so it holds for no other call. */
  isVolatile: boolean
}

/**
 * Adds `remember`. What `make` reads, watches and reports through this context is done again for whoever gets the
 * remembered result, which is made anew if a file has changed.
 */
export function withRemember(context: Context, cacheFor: (keep: boolean) => ResultCache, prefix: string): AsyncContext {
  const making = new Set<Pick<Memo<unknown>, 'inputs' | 'problems' | 'isVolatile'>>()
  const note = (how: Input[0], path: string | undefined) => {
    for (const memo of making)
      if (path === undefined) memo.isVolatile = true
      else memo.inputs.push([how, path])
  }
  const stampsOf = (inputs: Input[]) =>
    inputs.map(([how, path]) => (how === 'read' ? contentOf(path, context) : statsOf(path, context))).join()

  async function remember<Result>(key: string, make: () => Result | Promise<Result>, keep = false): Promise<Result> {
    let isOwn = false
    const { result, inputs, stamps, problems, isVolatile } = await cacheFor(keep).remember(prefix + key, async () => {
      const memo = { inputs: [], problems: [], isVolatile: false }
      isOwn = true
      making.add(memo)
      try {
        return { result: await make(), ...memo, stamps: stampsOf(memo.inputs) } as Memo<Result>
      } finally {
        making.delete(memo)
      }
    })
    if (isOwn) return result
    if (isVolatile) return make()
    const now = stampsOf(inputs)
    if (now !== stamps) return remember(`${key}\0${now}`, make, keep)
    for (const problem of problems) context.report(problem)
    return result
  }

  const noted =
    <Value>(read: (path: string, at?: Problem['at']) => Value) =>
    (path: string, at?: Problem['at']) => {
      if (making.size > 0) note('read', context.locate(path, at))
      return read(path, at)
    }
  return {
    ...context,
    remember,
    read: noted(context.read),
    readBytes: noted(context.readBytes),
    locate: noted(context.locate),
    watch(path) {
      const absolute = context.watch(path)
      note('watch', absolute)
      return absolute
    },
    noCache() {
      note('read', undefined)
      context.noCache()
    },
    report(problem) {
      const at = problem?.at && 'position' in problem.at ? problem.at.position : problem?.at
      for (const memo of making) memo.problems.push({ ...problem, at })
      context.report(problem)
    },
    index: {
      symbols(kind, filter) {
        note('read', undefined)
        return context.index.symbols(kind, filter)
      },
    },
  }
}

function contentOf(path: string, { locate, readBytes }: Context): string {
  return locate(path) === undefined ? '' : digest(readBytes(path), 32)
}

function statsOf(path: string, { watch }: Context): string {
  const stats = statOf(watch(path))
  return `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`
}
