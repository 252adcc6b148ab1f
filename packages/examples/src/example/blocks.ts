import { resolve } from 'node:path'
import type { Node, NodeOf, PluginContext, Position } from '@mau-js/core'
import type { Block, Line } from './example.ts'

const EXTENSIONS = new Map([
  ...['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'].map((name) => [name, name] as const),
  ['typescript', 'ts'],
  ['javascript', 'js'],
  ['node', 'js'],
])

export type Files = Pick<PluginContext, 'root' | 'read'>

export function isCode(node: Node): node is Block['node'] {
  return node.type === 'source' || (node.type === 'engine' && node.engine === 'run')
}

export function languageOf(node: Block['node']): string {
  return node.type === 'source' ? node.language : (node.attributes.kwargs.language ?? node.attributes.args[0] ?? '')
}

/** Nothing unless the block is in TypeScript or JavaScript. */
export function extensionOf(node: Block['node']): string | undefined {
  return EXTENSIONS.get(languageOf(node).toLowerCase())
}

export function readBlock(node: Block['node'], extension: string, files: Files): Block {
  return { node, extension, lines: node.type === 'source' ? sourceLines(node, files) : runLines(node, files) }
}

function runLines({ value, position }: NodeOf<'engine'>, { root }: Files): Line[] {
  const texts = value.split('\n')
  const file = resolve(root, position.file)
  // The last line of the position is the closing fence.
  const first = Math.max(position.endLine - texts.length, 1)
  return texts.map((text, index) => lineOf(text, { file, line: first + index, column: 1 }, undefined, false))
}

function sourceLines(node: NodeOf<'source'>, { root, read }: Files): Line[] {
  const placeOf = ({ file, line, column }: Position) => ({ file: resolve(root, file), line, column })
  const shown = node.content.map((line) => lineOf(line.lineContent, placeOf(line.position), line, false))
  const file = shown[0]?.place.file
  if (file === undefined || file === resolve(root, node.position.file)) return shown

  // A part of a file needs the imports and the names that the rest of it has.
  const byNumber = new Map<number, Line[]>()
  for (const line of shown) byNumber.set(line.place.line, [...(byNumber.get(line.place.line) ?? []), line])
  return read(file, node)
    .replace(/\r?\n$/, '')
    .split(/\r\n?|\n/)
    .flatMap(
      (text, index) => byNumber.get(index + 1) ?? lineOf(text, { file, line: index + 1, column: 1 }, undefined, true),
    )
}

function lineOf(text: string, place: Line['place'], node: Line['node'], hidden: boolean): Line {
  return { text, place, node, hidden }
}
