import { type BlockNode, type Node, type NodeOf, walk } from '@mau-js/core'
import type { Settings } from '@mau-js/core/internal/pipeline'
import { comment, documentNode, headersWithOwnIds } from '@mau-js/core/internal/write'
import type { Directive, ModuleDeclaration, Statement } from 'estree'
import type { MdxjsEsm } from 'mdast-util-mdx'
import { type VueScript, visit } from '../read/nodes.ts'
import type { Markdown } from '../read/read.ts'
import { convertBlocks } from './blocks.ts'
import { Conversion, type Surroundings } from './conversion.ts'
import { convertInline } from './inline.ts'
import { block, PLAIN } from './nodes.ts'

export function convertDocument(markdown: Markdown, surroundings: Surroundings, settings: Settings) {
  const conversion = new Conversion(markdown, surroundings, { blocks: convertBlocks, inline: convertInline })
  visit(markdown.tree, (node) => {
    const id = node.type === 'heading' && (node.data?.builtId ?? node.data?.id)
    if (id) conversion.anchors.reserve(id)
  })
  const content = [...conversion.blocks(markdown.tree.children), ...footnotes(markdown, conversion)]
  for (const [node, placeholder] of conversion.statements)
    placeholder.content = comment(statementsLeft(node, conversion)).content
  const tree = documentNode(content, PLAIN.position)
  keepAnchors(tree, settings)
  return { tree, conversion }
}

/** Markdown numbers them as they are mentioned, and Mau as they are defined. One that is never mentioned is not shown. */
function footnotes({ tree }: Markdown, conversion: Conversion): BlockNode[] {
  const nodes: BlockNode[] = []
  for (const definition of conversion.mentionedFootnotes) {
    const name = definition.label ?? definition.identifier
    const body = block(conversion.blocks(definition.children), { kwargs: { footnote: name } })
    nodes.push({
      type: 'footnote',
      ...PLAIN,
      position: conversion.placeOf(definition),
      name,
      publicId: '',
      internalId: '',
      mentioned: true,
      body,
    })
  }
  visit(tree, (node) => {
    if (node.type !== 'footnoteDefinition' || conversion.mentionedFootnotes.has(node)) return
    conversion.keptAsWritten.add(node)
    conversion.warn(node, 'Nothing refers to this footnote, so it stays as a comment.')
    nodes.push(comment(conversion.written(node)))
  })
  return nodes
}

/** An import is no longer needed when the new file has something in place of all that it names. */
function statementsLeft(node: MdxjsEsm | VueScript, conversion: Conversion): string {
  const isReplaced = (statement: Statement | ModuleDeclaration | Directive) =>
    statement.type === 'ImportDeclaration' &&
    statement.specifiers.length > 0 &&
    statement.specifiers.every(({ local }) => conversion.script.used.has(local.name))
  if (node.type === 'vueScript') {
    if (node.estree?.body.every(isReplaced)) return ''
    conversion.warn(node, "Vue's script cannot be carried over, and stays as a comment.")
    return node.value
  }
  const { body = [], comments = [] } = node.data?.estree ?? {}
  const left = body.filter((statement) => !isReplaced(statement))
  if (left.length > 0) conversion.warn(node, 'This JavaScript cannot be carried over, and stays as a comment.')
  if (left.length === body.length || comments.length > 0) return node.value
  return left.map(({ range = [0, 0] }) => conversion.between(...range)).join('\n')
}

/** A header says its id where `headerId: 'slug'` would make another. */
function keepAnchors(tree: NodeOf<'document'>, settings: Settings): void {
  const say = (header: NodeOf<'header'>) => {
    if (header.internalId)
      header.attributes = { ...header.attributes, kwargs: { id: header.internalId, ...header.attributes.kwargs } }
  }
  // What a macro or a line break adds to an id depends on how it is written.
  const isRespelled = (node: Node) => node.type === 'macro' || ('value' in node && node.value.includes('\n'))
  walk(tree, (node) => {
    if (node.type === 'header') walk(node, (part) => (isRespelled(part) ? say(node) : undefined))
  })
  for (const header of headersWithOwnIds(tree, settings)) say(header)
}
