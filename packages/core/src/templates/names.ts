import type { NodeType } from '../tree/nodes.ts'
import { selectorOfOlderName } from './older-names.ts'
import { type BadSelector, parseSelector, type Selector } from './selector.ts'

/** Folders are leading parts of a name: `style/style__star.html` is `style.style__star.html`. */
export function dotted(path: string): string {
  return path.replace(/^\.\//, '').replace(/[/\\]/g, '.')
}

/**
 * What a template's name selects. A few names mean one thing to Mau 5 and another to Mau 4 (`macro.link`), and then
 * the dialect decides.
 */
export function readName(name: string, olderDialect: boolean): { selector: Selector; older: boolean } | BadSelector {
  const current = parseSelector(name)
  // A style has no subtype, so `style.star` can only be the old name.
  const makesSense = 'type' in current && !(current.type === 'style' && current.subtype)
  const equal = makesSense && !olderDialect ? undefined : selectorOfOlderName(name)
  const older = equal === undefined ? undefined : parseSelector(equal)
  if (older && 'type' in older) return { selector: older, older: true }
  return 'type' in current ? { selector: current, older: olderDialect } : current
}

/**
 * The type of node that a file in a template folder renders, given its path from that folder. `undefined` means that
 * the name does not tell, as for a file that other templates include.
 */
export function nodeTypeOfTemplate(relativePath: string): NodeType | undefined {
  const name = dotted(relativePath).replace(/\.[^.]*$/, '')
  const [current, older] = [false, true].map((olderDialect) => {
    const read = readName(name, olderDialect)
    return 'selector' in read ? read.selector.type : undefined
  })
  return current === older ? current : undefined
}
