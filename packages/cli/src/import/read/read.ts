import type { SourceFile } from '@mau-js/core/internal/write'
import type { Nodes, PhrasingContent, Root, RootContent } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { mathFromMarkdown } from 'mdast-util-math'
import { mdxFromMarkdown } from 'mdast-util-mdx'
import { cjkFriendlyExtension } from 'micromark-extension-cjk-friendly'
import { gfm } from 'micromark-extension-gfm'
import { type Dialect, type Flavour, isLikelyMdx, isPythonMarkdown } from '../flavour.ts'
import { readConventions } from './conventions.ts'
import { type FrontMatter, readFrontMatter } from './front-matter.ts'
import { checkNesting, checkSize } from './limits.ts'
import { type Additions, parseMdx, type SyntaxProblem } from './mdx.ts'
import { markNestedHtml } from './nested-html.ts'
import { visit } from './nodes.ts'
import { Normalizer } from './normalize.ts'
import { readPythonMarkdown, withStandIns } from './python-markdown.ts'
import { Script } from './script.ts'
import { DIALECT_NODES, dialectSyntax, showsMaths } from './syntax.ts'
import { readVue } from './vue.ts'

export interface Markdown {
  tree: Root
  frontMatter: FrontMatter
  script: Script
  /** Why a text that was said to be MDX had to be read as Markdown, in part or whole. */
  notMdx?: SyntaxProblem | undefined
}

interface Syntax {
  flavour: Flavour
  hasMaths: boolean
}

/** Docusaurus takes the fences off such a block, which hides JSX from formatters. */
const MDX_CODE_BLOCK = /(?<=^|\n)( *(`{3,})mdx-code-block *\n)([\s\S]*?\n)( *\2 *)(?=\n|$)/g

const NO_BARE_URLS = { disable: { null: ['protocolAutolink', 'wwwAutolink', 'emailAutolink'] } }

const blanked = (text: string) => text.replace(/[^\n]/g, ' ')

/** Throws a `MauError` for a text that is past a limit. */
export function readMarkdown(source: SourceFile, dialect: Dialect, mdx: boolean | undefined): Markdown {
  checkSize(source)
  const { text } = source
  const { flavour, registered } = dialect
  const frontMatter = readFrontMatter(text)
  // Blanked and not cut out, so that every node keeps its place.
  const body = blanked(text.slice(0, frontMatter.length)) + text.slice(frontMatter.length)
  const isMdx = mdx ?? isLikelyMdx(body, flavour)
  const syntax = { flavour, hasMaths: dialect.hasMaths ?? showsMaths(body) }
  const parsed = isMdx ? withoutMdxFences(body) : isPythonMarkdown(flavour) ? withStandIns(body) : body
  const { tree, notMdx } = isMdx
    ? parseMdx(parsed, mdx === true, (additions) => parse(parsed, syntax, additions))
    : { tree: parse(parsed, syntax) }
  checkNesting(tree, source)
  if (isPythonMarkdown(flavour)) readPythonMarkdown(tree, text, flavour)

  const script = new Script(frontMatter.values)
  visit(tree, (node) => (node.type === 'mdxjsEsm' && node.data?.estree ? script.read(node.data.estree) : undefined))
  const isVue = flavour === 'vitepress'
  if (isVue) readVue(tree, script, (name) => registered?.has(name) === true)
  tree.children = new Normalizer(script, (words, at) => readInline(words, at, syntax), isVue).blocks(tree.children)
  // Tags and containers nest only now.
  checkNesting(tree, source)
  markNestedHtml(tree)
  readConventions(tree, dialect, frontMatter.values, text)
  visit(tree, withLineFeeds)
  return { tree, frontMatter, script, notMdx }
}

/** An entity or a string of JavaScript can hold a carriage return, which would end a line of Mau. */
function withLineFeeds(node: Nodes): void {
  for (const holder of [node, ...('props' in node ? node.props : [])]) {
    for (const [key, value] of Object.entries(holder)) {
      if (typeof value === 'string' && value.includes('\r')) Reflect.set(holder, key, value.replace(/\r\n?/g, '\n'))
    }
  }
}

function withoutMdxFences(text: string): string {
  return text.replace(MDX_CODE_BLOCK, (_, open, _fence, inside, close) => blanked(open) + inside + blanked(close))
}

function parse(
  text: string,
  { flavour, hasMaths }: Syntax,
  { syntax = [], tree = [], isMdx = false }: Additions = {},
): Root {
  const linksBareUrls = flavour !== 'commonmark' && !isPythonMarkdown(flavour)
  const isGfm = linksBareUrls && flavour !== 'vitepress'
  const github = gfmFromMarkdown().map((each) => (linksBareUrls ? each : { ...each, transforms: [] }))
  return fromMarkdown(text, {
    extensions: [
      gfm({ singleTilde: isGfm }),
      // In these, emphasis may end in the punctuation of a script that has no spaces.
      isGfm || flavour === 'commonmark' ? {} : cjkFriendlyExtension(),
      linksBareUrls ? {} : NO_BARE_URLS,
      ...syntax,
      dialectSyntax(text, flavour, isMdx, hasMaths),
    ],
    mdastExtensions: [github, mathFromMarkdown(), mdxFromMarkdown(), DIALECT_NODES, ...tree],
  })
}

/** As the text of a heading, where nothing can start a block. */
function readInline(text: string, { position }: RootContent, syntax: Syntax): PhrasingContent[] {
  const [heading] = parse(`# ${text} #`, syntax).children
  if (heading?.type !== 'heading') return []
  visit(heading, (node) => Object.assign(node, { position }))
  return heading.children
}
