import { isRecord } from '../options/check.ts'
import { mergeVariables } from '../options/merge.ts'
import { setNested } from '../options/nest-variables.ts'
import type { Parsed } from '../parse/document.ts'
import type { Definition } from '../parse/state.ts'
import type { Metadata } from '../tree/document.ts'
import type { Position } from '../tree/nodes.ts'

/** The line that defines a field, else that of the nearest field around it, else the document's first. */
export type PlaceOfField = (path: readonly string[]) => Position

/** What the document itself defines: its front matter, and its variables outside blocks, nested at the dots. */
export function metadataOf(
  { frontMatter }: Parsed,
  definitions: ReadonlyMap<string, Definition>,
  namespace?: string,
): Metadata {
  const metadata = frontMatter?.values ?? {}
  for (const [name, { value }] of definitions) setNested(metadata, name, value)
  if (namespace === undefined) return metadata
  const { [namespace]: branch, ...others } = metadata
  return isRecord(branch) ? mergeVariables(others, branch) : metadata
}

export function fieldPlaces(
  { frontMatter, tree }: Parsed,
  definitions: ReadonlyMap<string, Definition>,
  namespace?: string,
): PlaceOfField {
  const definedAt = (path: readonly string[]): Position | undefined => {
    const name = path.join('.')
    const definition = definitions.get(name) ?? [...definitions].find(([key]) => key.startsWith(`${name}.`))?.[1]
    const inYaml = path.reduce<unknown>((branch, key) => (branch as Metadata | undefined)?.[key], frontMatter?.spelled)
    return definition?.at ?? (inYaml === undefined ? undefined : frontMatter?.placeOf(path))
  }
  const placeOf: PlaceOfField = (path) => {
    if (path.length === 0) return tree.position
    return (
      (namespace === undefined ? undefined : definedAt([namespace, ...path])) ??
      definedAt(path) ??
      placeOf(path.slice(0, -1))
    )
  }
  return placeOf
}
