import { mergeVariables } from '../config/merge.ts'
import { isRecord } from '../options/check.ts'
import type { Parsed } from '../parse/document.ts'
import type { Definition } from '../parse/state.ts'
import type { Position } from '../tree/nodes.ts'

export type Metadata = Record<string, unknown>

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

/** Where one name is both a value and a branch (`a` and `a.b`), the value wins the place and `a.b` stays whole. */
export function setNested(top: Metadata, name: string, value: unknown): void {
  const keys = name.split('.')
  let branch = top
  while (keys.length > 1) {
    const key = keys[0] as string
    if (!Object.hasOwn(branch, key)) define(branch, key, {})
    const inner = branch[key]
    if (!isRecord(inner)) break
    branch = inner
    keys.shift()
  }
  const key = keys.join('.')
  const displaced = Object.hasOwn(branch, key) ? branch[key] : undefined
  if (isRecord(displaced))
    for (const [inner, held] of Object.entries(displaced)) define(branch, `${key}.${inner}`, held)
  define(branch, key, value)
}

/** Unlike assignment, this treats `__proto__` as a name like any other. */
function define(branch: Metadata, key: string, value: unknown): void {
  Object.defineProperty(branch, key, { value, enumerable: true, writable: true, configurable: true })
}
