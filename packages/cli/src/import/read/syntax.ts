import type { CompileContext, Token, Extension as TreeExtension } from 'mdast-util-from-markdown'
import { htmlFlow, htmlText } from 'micromark-core-commonmark'
import { gfm } from 'micromark-extension-gfm'
import { math } from 'micromark-extension-math'
import type { Construct, Extension, State } from 'micromark-util-types'
import { type Flavour, isPythonMarkdown, withoutCode } from '../flavour.ts'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    markerLine: 'markerLine'
    headingId: 'headingId'
    indentedContainer: 'indentedContainer'
  }
}

const BANG = 33
const HASH = 35
const DOLLAR = 36
const COLON = 58
export const LESS_THAN = 60
const EQUALS = 61
const QUESTION_MARK = 63
const BRACKET = 91
const BRACE = 123

const [FOOTNOTE_DEFINITION] = [gfm().document?.[BRACKET]].flat()

/** The directive extension misreads `10:30` and misses `::: tip`, so these lines are only marked here, and paired later. */
const CONTAINER_LINE = /:{3,}(?:[ \t]*[A-Za-z{][^\n]*|[ \t]*(?=\n|$))/y
const SNIPPET_LINE = /<<<[ \t]*[@.\w/][^\n]*/y
/** Python-Markdown needs no space after the signs. */
const TIGHT_HEADING = /(?<![^\n])#{1,6}[^\s#][^\n]*/y
/** Python-Markdown's admonition. With question marks it is MkDocs's details, and with equals signs its tab. */
const ADMONITION_LINE = /(?:(?:!!!|\?\?\?\+?) +[A-Za-z][\w -]*(?:"[^\n]*")?|===[+!]{0,2} +"[^\n]*")[ \t]*(?=\n)/y
const HEADING_ID = /\{#[^\s{}]+\}/y
const COMMENT = /<!--/y
const DISPLAY_MATHS = /\$\$+[ \t]*\n(?:[^$]|\\\$|\$(?!\$))*?\n[ \t>]*\$\$+[ \t]*(?=\n|$)/y
/**
 * As on GitHub, prices and shell variables are no formula: its signs touch it, and no word touches them, but
 * for an ending as in `$n$th`.
 */
const INLINE_MATHS =
  /(?<![\w$])\$(?![\s$])(?:[^$`\n]|\n(?![ \t]*\n)){1,2000}(?<![\s\\])\$(?:(?![\w$])|(?<=[\w}]\$)(?=[a-z]))|\$`[^`$]+`\$|\$\$[^$`]+\$\$/y

/** Prices and the variables of a shell have none of these. */
export const looksLikeTex = (text: string) => /\\[A-Za-z]{2}|[\w)}]\^[\w{]|_\{/.test(text)

/** Whether any pair of dollar signs holds something other than a run of words. */
export function showsMaths(text: string): boolean {
  const prose = withoutCode(text).replace(/(?<!\$)`[^`\n]+`/g, '')
  const formulas = prose.match(new RegExp(INLINE_MATHS.source, 'g')) ?? []
  return (
    /^[ \t>]*\$\$/m.test(prose) || formulas.some((formula) => !/\s/.test(formula) || /[\\^_=+<>{(]|\$\$/.test(formula))
  )
}

/** What the dialects add to CommonMark. `text` is the document, so that a construct can look ahead in it. */
export function dialectSyntax(text: string, flavour: Flavour, isMdx: boolean, hasMaths: boolean): Extension {
  const endOfMatch = (pattern: RegExp, offset: number) => {
    pattern.lastIndex = offset
    return pattern.test(text) ? pattern.lastIndex : -1
  }
  // Under another name, since MDX turns HTML off by its name.
  const onlyAt = (pattern: RegExp, construct: Construct, unless?: (offset: number) => boolean): Construct => ({
    ...construct,
    name: `${construct.name}Here`,
    tokenize(effects, ok, nok) {
      const { offset } = this.now()
      return endOfMatch(pattern, offset) < 0 || unless?.(offset) ? nok : construct.tokenize.call(this, effects, ok, nok)
    },
  })
  const token = (type: 'markerLine' | 'headingId', pattern: RegExp): Construct => ({
    tokenize(effects, ok, nok) {
      const end = endOfMatch(pattern, this.now().offset)
      const inside: State = (code) => {
        if (code === null || this.now().offset >= end) {
          effects.exit(type)
          return ok(code)
        }
        effects.consume(code)
        return inside
      }
      return (code) => {
        if (end < 0) return nok(code)
        effects.enter(type)
        return inside(code)
      }
    },
  })

  // A formula that began in a line of text may end on a line of its own.
  const closesFormula = (offset: number) =>
    text
      .slice(text.lastIndexOf('\n\n', offset) + 1, offset)
      .replace(/`[^`]*`/g, '')
      .split('$$').length %
      2 ===
    0

  // It goes on as a footnote does: in the lines that are indented by four.
  const admonition: Construct = {
    ...FOOTNOTE_DEFINITION,
    name: 'indentedContainer',
    tokenize(effects, ok, nok) {
      if (endOfMatch(ADMONITION_LINE, this.now().offset) < 0) return nok
      effects.enter('indentedContainer')._container = true
      return token('markerLine', ADMONITION_LINE).tokenize.call(this, effects, ok, nok)
    },
    exit: (effects) => void effects.exit('indentedContainer'),
  }

  const maths = math()
  return {
    document: isMdx ? {} : { [BANG]: admonition, [QUESTION_MARK]: admonition, [EQUALS]: admonition },
    flow: {
      ...(isPythonMarkdown(flavour)
        ? { [HASH]: token('markerLine', TIGHT_HEADING) }
        : { [COLON]: token('markerLine', CONTAINER_LINE) }),
      [LESS_THAN]: [token('markerLine', SNIPPET_LINE), ...(isMdx ? [onlyAt(COMMENT, htmlFlow)] : [])],
      ...(hasMaths && { [DOLLAR]: onlyAt(DISPLAY_MATHS, maths.flow?.[DOLLAR] as Construct, closesFormula) }),
    },
    text: {
      ...(hasMaths && { [DOLLAR]: onlyAt(INLINE_MATHS, maths.text?.[DOLLAR] as Construct) }),
      // Docusaurus allows both in MDX.
      ...(isMdx && { [BRACE]: token('headingId', HEADING_ID), [LESS_THAN]: onlyAt(COMMENT, htmlText) }),
    },
  }
}

const leaf = (type: 'markerLine' | 'headingId') =>
  function (this: CompileContext, token: Token): undefined {
    this.enter({ type, value: this.sliceSerialize(token).trimEnd() }, token)
    this.exit(token)
  }

export const DIALECT_NODES: TreeExtension = {
  enter: {
    indentedContainer(token) {
      this.enter({ type: 'indentedContainer', children: [] }, token)
    },
  },
  exit: {
    markerLine: leaf('markerLine'),
    headingId: leaf('headingId'),
    indentedContainer(token) {
      this.exit(token)
    },
  },
}
