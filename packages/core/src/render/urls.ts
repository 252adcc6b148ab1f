import type { RenderContext } from '../options/node-renderers.ts'
import type { Node } from '../tree/nodes.ts'

const RUNS_CODE = /^(?:javascript|vbscript|livescript|data):/i
const IMAGE_DATA = /^data:image\//i

/** Whether a URL may be written into the output. One that could run code is refused, with a warning. */
export function isHarmless(url: string, node: Node, context: RenderContext): boolean {
  if (url.startsWith('https:') || !url.includes(':')) return true
  // Browsers skip spaces and control characters before they look at the scheme, and a script may trim any white space.
  const read = url.replace(/[\p{Cc}\s]+/gu, '')
  const isImage = node.type === 'macro-image' || node.type === 'include-image'
  if (!RUNS_CODE.test(read) || (isImage && IMAGE_DATA.test(read))) return true
  const scheme = read.slice(0, read.indexOf(':') + 1).toLowerCase()
  context.warn(node, 'unsafe-address', `A URL that starts with "${scheme}" can run code, and is left out.`)
  return false
}

/** A URL without its percent escapes, or as it is where those are broken. */
export function decoded(url: string): string {
  try {
    return decodeURIComponent(url)
  } catch {
    return url
  }
}
