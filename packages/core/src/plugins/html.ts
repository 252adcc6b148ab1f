import type { Position } from '../tree/nodes.ts'
import { guarded } from './calls.ts'
import type { AsyncContext } from './context.ts'
import type { Plugin } from './plugin.ts'
import type { Site } from './transform.ts'

/** A document's HTML after each plugin's `html`, with their `css`. */
export async function finishedHtml(
  rendered: string,
  plugins: readonly Plugin[],
  sites: readonly Site[],
  at: Position,
  contextFor: (plugin: string) => AsyncContext,
): Promise<string> {
  let output = rendered
  for (const { name, html } of plugins) {
    if (!html) continue
    output = await guarded(name, at, async () => {
      const changed = await html(output, contextFor(name))
      if (typeof changed !== 'string') throw new TypeError('"html" must return a string.')
      return changed
    })
  }
  const styles = plugins.flatMap(({ name, css, constructs }) => {
    if (typeof css === 'function') return guarded(name, at, () => css(output)) || []
    return css && (!constructs || sites.some(({ construct }) => construct.plugin === name)) ? css : []
  })
  // Last, so that the first element stays the first child. In CSS, `\/` is a slash.
  return styles.length > 0 ? `${output}\n<style>${styles.join('\n').replaceAll('</', '<\\/')}</style>` : output
}
