import { dirname, resolve } from 'node:path'
import { type Node, type PluginContext, walk } from '@mau-js/core'
import { extensionOf, isCode, languageOf, readBlock } from './blocks.ts'
import type { Block, Example, Flag, Line, Module } from './example.ts'
import { readNotations } from './notations.ts'

export type GatherContext = Pick<PluginContext, 'root' | 'read' | 'report'>

/** Of a file that `<< source:` shows. They say more than its language does. */
const OWN_EXTENSION = /(?<=\.)(?:d\.[cm]?ts|[cm][jt]s)$/
const TAGS = ['check', 'twoslash', 'test']

export function hasTag({ attributes }: Node, tag: string): boolean {
  return attributes.tags.includes(tag)
}

/**
 * The examples of a document, in reading order: its TypeScript and JavaScript blocks that are tagged, live, run or in
 * a chain. With `all`, the others too, unless they have `#nocheck`. The tree is not changed.
 */
export function gatherExamples(tree: Node, context: GatherContext, all = false): Example[] {
  const groups = new Map<unknown, Block[]>()
  const seen = new Set<Node>()
  walk(tree, (node) => {
    if (!isCode(node)) return node.type !== 'paragraph'
    const extension = extensionOf(node)
    const tag = TAGS.find((name) => hasTag(node, name))
    const { chain } = node.attributes.kwargs
    const runs = node.type === 'engine' || hasTag(node, 'live')
    if (seen.has(node)) return false
    seen.add(node)
    if (extension === undefined) {
      const message = `#${tag} does nothing in "${languageOf(node)}".`
      const hint = 'It is for TypeScript, TSX, JavaScript and JSX.'
      if (tag) context.report({ code: 'example-notation', message, hint, at: node })
    } else if (tag || runs || ((all || chain !== undefined) && !hasTag(node, 'nocheck'))) {
      const key = chain === undefined ? node : `${node.type} ${chain}`
      if (!groups.has(key)) groups.set(key, [])
      groups.get(key)?.push(readBlock(node, extension, context))
    }
    return false
  })
  return [...groups.values()].map((blocks, index) => exampleOf(blocks, index + 1, context))
}

function exampleOf(blocks: Block[], number: number, { root, report }: GatherContext): Example {
  const notations = blocks.map((block) => readNotations(block, report))
  const flags = notations.flatMap(({ flags }) => flags)
  const lines = blocks.flatMap((block) => block.lines)
  const file = lines[0]?.place.file ?? resolve(root, (blocks[0] as Block).node.position.file)
  return {
    blocks,
    modules: modulesOf(lines, flags, `${file}.${number}.${OWN_EXTENSION.exec(file)?.[0] ?? sharedExtension(blocks)}`),
    flags: flags.filter(({ name, value }) => name !== 'filename' || !value),
    pointers: notations.flatMap(({ pointers }) => pointers),
  }
}

/** A chain may mix languages, and is then in the one that can read them all. */
function sharedExtension(blocks: Block[]): string {
  const extensions = [...new Set(blocks.map(({ extension }) => extension))]
  if (extensions.length === 1) return extensions[0] as string
  const has = (part: string) => extensions.some((extension) => extension.includes(part))
  return (has('ts') ? 'ts' : 'js') + (has('x') ? 'x' : '')
}

/** The line `// @filename: NAME` is in no module, since JSON has no comments. */
function modulesOf(lines: Line[], flags: Flag[], path: string): Module[] {
  const names = new Map(flags.filter(({ name }) => name === 'filename').map(({ line, value }) => [line, value]))
  const modules: Module[] = [{ path, isNamed: false, lines: [] }]
  for (const line of lines) {
    const name = names.get(line)
    if (name) modules.push({ path: resolve(dirname(path), name.replace(/^\/+/, '')), isNamed: true, lines: [] })
    else modules.at(-1)?.lines.push(line)
  }
  const isEmpty = ({ lines }: Module) => lines.every(({ text }) => /^\s*(?:\/\/|$)/.test(text))
  return modules.length > 1 && isEmpty(modules[0] as Module) ? modules.slice(1) : modules
}
