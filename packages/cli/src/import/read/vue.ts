import { parse } from 'acorn'
import type { Program } from 'estree'
import type { Root } from 'mdast'
import { visit } from './nodes.ts'
import type { Script } from './script.ts'

const SCRIPT = /^\s*<script\b[^>]*\ssetup\b[^>]*>([\s\S]*?)<\/script>/
const IMPORT = /^[ \t]*import\s+(?!type\s)[\w\s{},*$]+?from\s*(["'])[^"'\n]+\1/gm
const TYPE_NAME = /(?<=[{,])\s*type\s+[\w$]+(?:\s+as\s+[\w$]+)?\s*,?/g
const DASHED_TAG = /(?<=<\/?)[a-z][a-z\d]*(?:-[a-z\d]+)+(?=[\s/>])/g

export function parseScript(code: string): Program | undefined {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) as Program
  } catch {
    return undefined
  }
}

/** The imports of a module in any dialect of JavaScript. */
export function importsIn(code: string): Program {
  const statements = code.match(IMPORT) ?? []
  const body = statements.flatMap((statement) => parseScript(statement.replace(TYPE_NAME, ''))?.body ?? [])
  return { type: 'Program', sourceType: 'module', body }
}

export const pascalCase = (name: string) => name.replace(/(?:^|-)(\w)/g, (_, first: string) => first.toUpperCase())

/** Reads `<script setup>` as MDX's imports are read, and spells `<my-part>` as the component that it is. */
export function readVue(tree: Root, script: Script, isRegistered: (name: string) => boolean): void {
  tree.children = tree.children.map((node) => {
    const [whole, code] = (node.type === 'html' && SCRIPT.exec(node.value)) || []
    if (node.type !== 'html' || code === undefined) return node
    const estree = whole === node.value.trimEnd() ? parseScript(code) : undefined
    script.read(estree ?? importsIn(code))
    return { type: 'vueScript', value: node.value, estree, position: node.position }
  })
  const isComponent = (name: string) => script.imports.has(name) || isRegistered(name)
  visit(tree, (node) => {
    if (node.type === 'html')
      node.value = node.value.replace(DASHED_TAG, (name) => (isComponent(pascalCase(name)) ? pascalCase(name) : name))
  })
}
