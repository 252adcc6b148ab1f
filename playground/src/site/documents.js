/** For each page, a function that loads it as a Preact component. */
export const documents = byName(import.meta.glob(['../../../docs/*.mau', '../../pages/*.mau'], { query: '?component' }))

/** A page is named after its file. */
export function byName(modules) {
  return new Map(Object.entries(modules).map(([path, module]) => [path.replace(/^.*\/|\.mau$/g, ''), module]))
}
