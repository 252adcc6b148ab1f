import { type Argument, splitArguments } from '../parse/argument-list.ts'
import { type Passage, Patchwork } from '../parse/inline/passage.ts'
import { partOf, spellBare, spellQuoted, type Written } from './edit.ts'
import type { Scanner } from './scanner.ts'
import type { Signature } from './signature.ts'
import type { Name, Reading } from './syntax.ts'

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

interface Meaning {
  /** The text that a name of this node stands for. */
  about?: string | undefined
  /** What its path is read as, or that its URL is that of an image. */
  via?: Reading | 'image' | undefined
}

/** Notes each value as what its parameter says that it is. */
export function addValues(
  scanner: Scanner,
  bound: Map<string, Value>,
  signature: Signature,
  { about, via }: Meaning,
): void {
  for (const [name, { written }] of bound) {
    if (!written?.text) continue
    const { is, refersTo } = signature.parameters[name] ?? {}
    if (is === 'url') scanner.addUrl(written, via === 'image' ? via : 'link')
    else if (is === 'path')
      for (const path of via ? [written] : listIn(written)) scanner.add('path', path, { via: via ?? 'text' })
    else if (is === 'id') scanner.add('header', written, { defines: true, value: about })
    else if (is === 'footnote' || is === 'group' || is === 'chain')
      scanner.add(is, written, { defines: true, value: about })
    else if (!refersTo) scanner.add('argument', written, { value: about })
    // The language's own references stay within their document.
    else if (signature.isBuiltIn && ['header', 'footnote', 'group'].includes(String(refersTo)))
      scanner.add(refersTo as Name, written)
    else addReference(scanner, [refersTo].flat(), written)
  }
}

/** A block may name several files, as `depends="a.js, b.js"` does. */
function listIn(written: Written): Written[] {
  return Array.from(written.text.matchAll(/[^,\s](?:[^,]*[^,\s])?/g), ({ 0: path, index }) =>
    partOf(written, index, index + path.length),
  )
}

/** `NAME`, or `./a.mau#NAME` for that of one page. */
function addReference(scanner: Scanner, refersTo: string[], written: Written): void {
  const page = /^(.+\.mau)#./.exec(written.text)?.[1]
  const isPage = refersTo.includes('page') && written.text.endsWith('.mau')
  if (page || isPage) scanner.add('path', written, { via: 'link' })
  if (!isPage) scanner.add('reference', partOf(written, page ? page.length + 1 : 0), { page, refersTo })
}
