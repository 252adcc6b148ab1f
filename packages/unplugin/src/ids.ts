import { LIVE_PATH, type PluginOptions } from '@mau-js/compiler/internal/host'

export const LIVE_ID = /\.live-\d+\./
export const DOCUMENT_ID = /\.mau(?:\?|$)/
/** An escape and a class are matched only to be passed over. */
const END_OF_PATH = /\\.|\[(?:\\.|[^\]\\])*\]|\$/g

/** The ids worth a call into the plugin. `include` can name files with any extension, and is applied in full later. */
export function idPatterns({ include = [] }: PluginOptions): RegExp[] {
  const patterns = [include].flat()
  const extensions = patterns.flatMap((pattern) => {
    const found = typeof pattern === 'string' && /\.(?:(\w+)|\{([\w,]+)\})$/.exec(pattern)
    return found ? found.slice(1).join('').split(',') : []
  })
  const byExtension = new RegExp(`\\.(?:${['mau', ...extensions].join('|')})(?:\\?|$)|${LIVE_PATH.source}`)
  return [byExtension, ...patterns.filter((pattern) => typeof pattern !== 'string').map(withAnyQuery)]
}

function withAnyQuery({ source, flags }: RegExp): RegExp {
  const widened = source.replace(END_OF_PATH, (found) => (found === '$' ? '(?:\\?|$)' : found))
  return new RegExp(widened, flags.replace(/[gy]/g, ''))
}
