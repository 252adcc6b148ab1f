import type { Rendering } from '../../render/rendering.ts'
import { type SourceFile, Span } from '../../source/source-file.ts'
import { flagFrom } from '../../tree/attributes.ts'
import { digest } from '../../tree/digest.ts'
import type { GroupItemNode, GroupNode } from '../../tree/nodes.ts'
import { titleText } from '../../tree/plain-text.ts'
import { perRendering } from '../per-rendering.ts'
import { identity, ownName, titleOf } from './attributes.ts'
import { escapeHtml } from './escape.ts'

const fingerprints = new WeakMap<SourceFile, string>()
const groupsShown = perRendering(() => ({ count: 0 }))

export function isTabs({ items, attributes, position }: GroupNode): boolean {
  const wanted = flagFrom(attributes.kwargs.tabs, 'tabs', position)
  return wanted ?? (items.length > 1 && items.every(({ block }) => block.type === 'source'))
}

function tabNameOf({ block, slot }: GroupItemNode): string {
  return titleText(block) ?? slot
}

/** Radio buttons need no script, and the arrow keys move between them. The stylesheet shows the checked one's item. */
export function tabs(node: GroupNode, rendering: Rendering): string {
  const name = `tabs-${fingerprint(node)}-${++groupsShown(rendering).count}`
  const own = `${identity(node, rendering, 'blockgroup', node.name, 'tabs')} role="group"`
  let html = `<div${own}${ownName(titleText(node) ?? node.name, rendering)}>${titleOf(node, rendering)}`
  for (const [index, item] of node.items.entries()) {
    const radio = `<input type="radio" name="${name}"${index === 0 ? ' checked' : ''}>`
    html += `<label class="tab">${radio}${escapeHtml(tabNameOf(item))}</label>${rendering.render(item)}`
  }
  return `${html}</div>`
}

/** Buttons of one name are one group across a whole page, so the name tells documents apart, on any machine alike. */
function fingerprint({ position, name }: GroupNode): string {
  if (!(position instanceof Span)) return digest(name, 8)
  const { source } = position
  if (!fingerprints.has(source)) {
    let texts = ''
    for (let file: SourceFile | undefined = source; file; file = file.includedAt?.source) {
      texts += file.name.split(/[\\/]/).at(-1) + file.text
    }
    fingerprints.set(source, digest(texts, 8))
  }
  return fingerprints.get(source) as string
}
