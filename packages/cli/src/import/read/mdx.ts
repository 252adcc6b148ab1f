import type { Root } from 'mdast'
import type { Handle, Extension as TreeExtension } from 'mdast-util-from-markdown'
import { mdxFromMarkdown } from 'mdast-util-mdx'
import { autolink, htmlText } from 'micromark-core-commonmark'
import { mdxjs } from 'micromark-extension-mdxjs'
import type { Construct, ConstructRecord, Extension, State } from 'micromark-util-types'
import { withoutCode } from '../flavour.ts'
import { LESS_THAN } from './syntax.ts'
import { VOID_TAGS } from './tags.ts'

export interface SyntaxProblem {
  reason: string
  line: number
  column: number
  /** Whether all the rest of the file could be read as MDX. */
  isLocal?: boolean
}

/** What is added to Markdown for one attempt. */
export interface Additions {
  syntax?: Extension[]
  tree?: TreeExtension[]
  isMdx?: boolean
}

type Parse = (additions?: Additions) => Root

const HAS_SCRIPT = /^(?:import|export) |\{\/\*|=\{/m
const HAS_COMPONENT = /^[ \t]*<[A-Z]/m
/** Each costs one more parse. */
const MOST_EXCEPTIONS = 100

/** Older versions of MDX let more of Markdown through, so what today's refuses is read as Markdown: there, or all over. */
export function parseMdx(text: string, isCertain: boolean, parse: Parse): { tree: Root; notMdx?: SyntaxProblem } {
  const mdx = mdxjs()
  const strict = attempt(() => parse({ syntax: [mdx], isMdx: true }))
  if ('type' in strict) return { tree: strict }

  const prose = withoutCode(text)
  const hasScript = isCertain || HAS_SCRIPT.test(prose)
  const lenient = hasScript || HAS_COMPONENT.test(prose) ? parseLeniently(mdx, parse) : strict
  if ('type' in lenient) return { tree: lenient, ...(isCertain && { notMdx: { ...strict, isLocal: true } }) }

  const statements = Object.entries(mdx.flow ?? {}).filter(([code]) => isLetter(code))
  const tree = attempt(() => parse({ syntax: [{ flow: Object.fromEntries(statements) }] }))
  return { tree: 'type' in tree ? tree : parse(), ...(hasScript && { notMdx: lenient }) }
}

const isLetter = (code: string) => /[a-z]/.test(String.fromCharCode(Number(code)))

/** A `<` or a `{` that MDX fails at is left to Markdown the next time, and `<br>` needs no slash. */
function parseLeniently(mdx: Extension, parse: Parse): Root | SyntaxProblem {
  const exceptions = new Set<string>()
  let current: string | undefined
  const yielding = (construct: Construct, kind: string): Construct => ({
    ...construct,
    tokenize(effects, ok, nok) {
      const place = `${kind} ${this.now().offset}`
      if (exceptions.has(place)) return nok
      current = place
      const then =
        (next: State): State =>
        (code) => {
          current = undefined
          return next(code)
        }
      return construct.tokenize.call(this, effects, then(ok), then(nok))
    },
  })
  const constructsOf = (kind: 'flow' | 'text'): ConstructRecord =>
    Object.fromEntries(
      Object.entries(mdx[kind] ?? {}).map(([code, all = []]) => [code, [all].flat().map((one) => yielding(one, kind))]),
    )
  // Under other names, since MDX turns them off by theirs.
  const markdown = { text: { [LESS_THAN]: [autolink, htmlText].map((each) => ({ ...each, name: `${each.name}Too` })) } }
  const syntax = [markdown, { ...mdx, flow: constructsOf('flow'), text: constructsOf('text') }]

  for (;;) {
    current = undefined
    const result = attempt(() => parse({ syntax, tree: [voidTagsClosed()], isMdx: true }))
    if ('type' in result || current === undefined || exceptions.size >= MOST_EXCEPTIONS) return result
    exceptions.add(current)
  }
}

function voidTagsClosed(): TreeExtension {
  const exits: Record<string, Handle> = Object.assign({}, ...mdxFromMarkdown().map(({ exit }) => exit))
  const exit: Handle = function (token) {
    const tag = this.data.mdxJsxTag
    if (tag && !tag.close && VOID_TAGS.has(tag.name ?? '')) tag.selfClosing = true
    exits[token.type]?.call(this, token)
  }
  return { exit: { mdxJsxFlowTag: exit, mdxJsxTextTag: exit } }
}

function attempt(work: () => Root): Root | SyntaxProblem {
  try {
    return work()
  } catch (error) {
    const { reason, line, column } = error as Partial<SyntaxProblem>
    if (reason === undefined) throw error
    // A tag that is never closed has its place only in the message.
    const [, saidLine = 1, saidColumn = 1] = /\((\d+):(\d+)-/.exec(reason) ?? []
    return { reason, line: line ?? Number(saidLine), column: column ?? Number(saidColumn) }
  }
}
