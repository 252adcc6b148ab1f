import { adopt } from '../tree/adopt.ts'
import { build, UNPLACED } from '../tree/build.ts'
import type { HeaderLinkNode, Node, Position } from '../tree/nodes.ts'
import { walk } from '../tree/walk.ts'
import { guarded } from './calls.ts'
import type { AsyncContext } from './context.ts'
import type { Plugin } from './plugin.ts'

/** A `[header]` whose name the document lacks becomes an ordinary link, if a plugin finds that header elsewhere. */
export async function linkOutsideHeaders(
  tree: Node,
  plugins: readonly Plugin[],
  contextFor: (at: Position, plugin: string) => AsyncContext,
): Promise<void> {
  const own = new Set<string | null>()
  const links: HeaderLinkNode[] = []
  walk(tree, (node) => {
    if (node.type === 'header') own.add(node.name).add(node.internalId)
    if (node.type === 'macro-header') links.push(node)
    return node.type !== 'source-line'
  })
  for (const link of links.filter(({ targetName }) => !own.has(targetName))) {
    const { position, targetName, content } = link
    for (const { name, findHeader } of plugins) {
      const context = contextFor(position, name)
      const symbol = await guarded(name, position, () => findHeader?.(targetName, context))
      if (!symbol) continue
      Object.assign(link, build.link(symbol, content.length > 0 ? content : Object(symbol.data).title))
      adopt(link, position, (at) => at === UNPLACED, context.file)
      break
    }
  }
}
