import { type Argument, splitArguments } from '../parse/argument-list.ts'
import { type Passage, Patchwork } from '../parse/inline/passage.ts'
import type { Parameter } from './definitions.ts'
import { partOf, spellBare, spellQuoted, type Written } from './edit.ts'
import type { Scanner } from './scanner.ts'
import type { Occurrence } from './syntax.ts'

/** One that an alias or an older dialect implies is not written anywhere. */
export interface Value extends Argument {
  written?: Written
}

/** None for arguments that are not finished. */
export function valuesIn(scanner: Scanner, passage: Passage, inMacro = false): Value[] {
  const list = scanner.attempt(() => splitArguments(passage, 0, passage.text.length)) ?? []
  return list.map((argument) => {
    const { start, end, quoted } = argument
    const plain = new Patchwork()
    let copied = start
    for (const { index } of passage.text.slice(start, end).matchAll(quoted ? /\\"/g : inMacro ? /\\[,)]/g : /\\,/g)) {
      plain.copy(passage, copied, start + index)
      copied = start + index + 1
    }
    plain.copy(passage, copied, end)
    const written = { text: plain.text, span: plain.span.bind(plain), spell: quoted ? spellQuoted : spellBare }
    return { ...argument, written }
  })
}

/** Whether it is a tag, a subtype or an alias. `@assets/a.svg` is a path. */
export function hasPrefix({ key, value, quoted }: Argument): boolean {
  return key === undefined && !quoted && /^(?:[#*].|@[^/]+$)/.test(value)
}

/** By their names. Those that have none take the `names` that are left, in order. */
export function bind(values: readonly Value[], names: readonly string[]): Map<string, Value> {
  const bound = new Map(values.flatMap((value) => (value.key === undefined ? [] : [[value.key, value] as const])))
  const free = names.filter((name) => !bound.has(name))
  const unnamed = values.filter(({ key }) => key === undefined)
  for (const [index, value] of unnamed.entries()) bound.set(free[index] ?? `${index}`, value)
  return bound
}

/** Notes each value as what its parameter says that it is. `about` is the text that a name of this node stands for. */
export function addValues(
  scanner: Scanner,
  bound: Map<string, Value>,
  parameters: Record<string, Parameter>,
  { about, via = 'text' }: { about?: string; via?: Occurrence['via'] } = {},
): void {
  for (const [name, { written }] of bound) {
    if (!written?.text) continue
    const { path, refersTo, defines } = (Object.hasOwn(parameters, name) && parameters[name]) || {}
    if (path === 'link' || path === 'image') scanner.addUrl(written, path)
    else if (path) scanner.add('path', written, { via })
    else if (defines) scanner.add(defines, written, { defines: true, value: about })
    else if (refersTo) addReference(scanner, refersTo, written)
    else scanner.add('argument', written)
  }
}

/** `NAME`, or `./a.mau#NAME` for that of one page. */
function addReference(scanner: Scanner, kind: string, written: Written): void {
  const page = /^(.+\.mau)#./.exec(written.text)?.[1]
  if (page) scanner.add('path', partOf(written, 0, page.length), { via: 'link' })
  scanner.add(kind, partOf(written, page ? page.length + 1 : 0), { page })
}
