import type { PhrasingContent, Root, RootContent } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { mathFromMarkdown } from 'mdast-util-math'
import { mdxFromMarkdown } from 'mdast-util-mdx'
import { gfm } from 'micromark-extension-gfm'
import { type Flavour, isLikelyMdx } from '../flavour.ts'
import { readConventions } from './conventions.ts'
import { type FrontMatter, readFrontMatter } from './front-matter.ts'
import { type Additions, parseMdx, type SyntaxProblem } from './mdx.ts'
import { visit } from './nodes.ts'
import { Normalizer } from './normalize.ts'
import { removeStandIns, withStandIns } from './python-markdown.ts'
import { Script } from './script.ts'
import { DIALECT_NODES, dialectSyntax } from './syntax.ts'

export interface Markdown {
  tree: Root
  frontMatter: FrontMatter
  script: Script
  /** Why a text that was said to be MDX had to be read as Markdown, in part or whole. */
  notMdx?: SyntaxProblem | undefined
}

/** Docusaurus takes the fences off such a block, which hides JSX from formatters. */
const MDX_CODE_BLOCK = /(?<=^|\n)( *(`{3,})mdx-code-block *\n)([\s\S]*?\n)( *\2 *)(?=\n|$)/g

const NO_BARE_URLS = { disable: { null: ['protocolAutolink', 'wwwAutolink', 'emailAutolink'] } }

const blanked = (text: string) => text.replace(/[^\n]/g, ' ')

/** `text` has LF line ends. */
export function readMarkdown(text: string, flavour: Flavour, mdx: boolean | undefined): Markdown {
  const frontMatter = readFrontMatter(text)
  // Blanked and not cut out, so that every node keeps its place.
  const body = blanked(text.slice(0, frontMatter.length)) + text.slice(frontMatter.length)
  const isMdx = mdx ?? isLikelyMdx(body, flavour)
  const parsed = isMdx ? withoutMdxFences(body) : flavour === 'pelican' ? withStandIns(body) : body
  const { tree, notMdx } = isMdx
    ? parseMdx(parsed, mdx === true, (additions) => parse(parsed, flavour, additions))
    : { tree: parse(parsed, flavour) }
  if (flavour === 'pelican') removeStandIns(tree)

  const script = new Script(frontMatter.values)
  visit(tree, (node) => (node.type === 'mdxjsEsm' && node.data?.estree ? script.read(node.data.estree) : undefined))
  tree.children = new Normalizer(script, (words, at) => readInline(words, at, flavour)).blocks(tree.children)
  readConventions(tree, flavour, frontMatter.values)
  return { tree, frontMatter, script, notMdx }
}

function withoutMdxFences(text: string): string {
  return text.replace(MDX_CODE_BLOCK, (_, open, _fence, inside, close) => blanked(open) + inside + blanked(close))
}

function parse(text: string, flavour: Flavour, { syntax = [], tree = [], isMdx = false }: Additions = {}): Root {
  const linksBareUrls = flavour !== 'commonmark' && flavour !== 'pelican'
  const github = gfmFromMarkdown().map((each) => (linksBareUrls ? each : { ...each, transforms: [] }))
  return fromMarkdown(text, {
    extensions: [
      gfm({ singleTilde: false }),
      linksBareUrls ? {} : NO_BARE_URLS,
      ...syntax,
      dialectSyntax(text, flavour, isMdx),
    ],
    mdastExtensions: [github, mathFromMarkdown(), mdxFromMarkdown(), DIALECT_NODES, ...tree],
  })
}

/** As the text of a heading, where nothing can start a block. */
function readInline(text: string, { position }: RootContent, flavour: Flavour): PhrasingContent[] {
  const [heading] = parse(`# ${text} #`, flavour).children
  if (heading?.type !== 'heading') return []
  visit(heading, (node) => Object.assign(node, { position }))
  return heading.children
}
