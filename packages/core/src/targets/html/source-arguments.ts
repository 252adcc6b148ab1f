import type { Rendering } from '../../render/rendering.ts'
import type { SourceNode } from '../../tree/nodes.ts'
import { collapsedLabel } from '../../words/words.ts'
import { attribute, ownName } from './attributes.ts'

const LOOKS = [
  { name: 'frame', on: 'terminal', off: 'none', className: 'terminal' },
  { name: 'wrap', on: 'true', off: 'false', className: 'wrap' },
]
const RANGE = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/

/** The classes for `frame=` and `wrap=`. */
export function looksOf(node: SourceNode, rendering: Rendering): string[] {
  return LOOKS.flatMap(({ name, on, off, className }) => {
    const value = node.attributes.kwargs[name] ?? off
    if (value !== on && value !== off) {
      rendering.warn(node, 'unused-argument', `${name} must be ${on} or ${off}, so "${value}" does nothing.`)
    }
    return value === on ? [className] : []
  })
}

/**
 * A checkbox opens each range with no script, and unlike `<details>` it may stand in `<code>`. Its words come from the
 * stylesheet, so that they are never copied.
 */
export function collapsedLines(node: SourceNode, rendering: Rendering): string {
  const hidden = collapsedIn(node, rendering)
  let html = ''
  for (const [index, line] of node.content.entries()) {
    if (hidden[index] && !hidden[index - 1]) {
      const label = collapsedLabel(hidden.indexOf(false, index) - index, rendering.words)
      html += `<span class="collapsed"><label${attribute('data-label', label)}><input type="checkbox"${ownName(label, rendering)}></label><span class="lines">`
    }
    html += rendering.render(line) + (index < node.content.length - 1 ? '\n' : '')
    if (hidden[index] && !hidden[index + 1]) html += '</span></span>'
  }
  return html
}

/** For each line, and for the place after the last. */
export function collapsedIn(node: SourceNode, rendering: Rendering): boolean[] {
  const { length } = node.content
  const hidden = new Array<boolean>(length + 1).fill(false)
  for (const range of node.attributes.kwargs.collapse?.split(',') ?? []) {
    const [, first, last = first] = RANGE.exec(range) ?? []
    const [from, to] = [Number(first), Number(last)]
    if (from >= 1 && from <= to && from <= length) {
      hidden.fill(true, from - 1, Math.min(to, length))
    } else {
      const message = `"${range.trim()}" is no range of this block's lines, so it is not collapsed.`
      rendering.warn(node, 'unused-argument', message, `Write FIRST-LAST, from 1 to ${length}.`)
    }
  }
  return hidden
}
