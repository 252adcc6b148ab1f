// What makes a whole page or a whole LaTeX document of a fragment.
export { definitionsFor } from '../targets/tex/definitions.ts'
export { standaloneTex } from '../targets/tex/standalone.ts'
export type { LayoutRequest } from '../templates/layout.ts'

/** Layouts bring all of Jinja with them. */
export function loadLayouts(): Promise<typeof import('../templates/layout.ts')> {
  return import('../templates/layout.ts')
}
