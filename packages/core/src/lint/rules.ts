import { CURLY_QUOTE } from '../parse/suspects.ts'
import type { LintCode } from './finding.ts'
import type { LineRule } from './line.ts'
import { accidentalStyle } from './lost/accidental-style.ts'
import { curlyQuotesInLine, curlyQuotesInMacro } from './lost/curly-quotes.ts'
import { cutUrl } from './lost/cut-url.ts'
import { emptyStyle, specialName } from './lost/empty-style.ts'
import { noBreakSpace, spaceAfterMarker } from './lost/invisible-space.ts'
import { shortFence } from './lost/short-fence.ts'
import { unusedArguments } from './lost/unused-arguments.ts'
import { fencedCode, indentedCode, longCodeSpan } from './markdown/code.ts'
import { container } from './markdown/container.ts'
import { emoji, emojiLine } from './markdown/emoji.ts'
import { strikethrough, strong } from './markdown/emphasis.ts'
import { footnoteDefinition, footnoteReference } from './markdown/footnote.ts'
import { hardBreak } from './markdown/hard-break.ts'
import { hashHeader, underlinedHeader } from './markdown/header.ts'
import { entity, htmlBlock, htmlComment, htmlTag } from './markdown/html.ts'
import { autolink, inlineLink, linkDefinition, referenceLink } from './markdown/link.ts'
import { list } from './markdown/list.ts'
import { displayMath, inlineMath } from './markdown/math.ts'
import { quote } from './markdown/quote.ts'
import { thematicBreak } from './markdown/rule.ts'
import { siteDirective } from './markdown/site-directive.ts'
import { table } from './markdown/table.ts'
import type { ProseRule } from './prose.ts'
import { foreignDefinition } from './variable-name.ts'

/** The first rule that fits a line decides. */
export const LINE_RULES: [LintCode, LineRule][] = [
  ['lost-text', shortFence],
  ['lost-text', spaceAfterMarker],
  ['lost-text', noBreakSpace],
  ['lost-text', curlyQuotesInLine],
  ['lost-text', unusedArguments],
  ['variable-name', foreignDefinition],
  ['markdown-syntax', fencedCode],
  ['markdown-syntax', displayMath],
  ['markdown-syntax', container],
  ['markdown-syntax', table],
  ['markdown-syntax', underlinedHeader],
  ['markdown-syntax', thematicBreak],
  ['markdown-syntax', hashHeader],
  ['markdown-syntax', list],
  ['markdown-syntax', quote],
  ['markdown-syntax', footnoteDefinition],
  ['markdown-syntax', linkDefinition],
  ['markdown-syntax', htmlComment],
  ['markdown-syntax', htmlBlock],
  ['markdown-syntax', siteDirective],
  ['markdown-syntax', emojiLine],
  ['markdown-syntax', indentedCode],
  ['markdown-syntax', hardBreak],
]

/**
 * Text that starts in what an earlier rule has found is not reported as lost.
 * A rule is run only on text that has its sign, which is much cheaper to look for.
 */
export const PROSE_RULES: [LintCode, ProseRule, RegExp][] = [
  ['markdown-syntax', longCodeSpan, /``/],
  ['markdown-syntax', inlineMath, /\$/],
  ['lost-text', specialName, /__/],
  ['markdown-syntax', inlineLink, /\]\(/],
  ['markdown-syntax', footnoteReference, /\^/],
  ['markdown-syntax', referenceLink, /\](?!\()/],
  ['markdown-syntax', autolink, /</],
  ['markdown-syntax', htmlTag, /</],
  ['markdown-syntax', entity, /&/],
  ['markdown-syntax', emoji, /:\S/],
  ['markdown-syntax', strong, /\*\*|__/],
  ['markdown-syntax', strikethrough, /~~/],
  ['lost-text', curlyQuotesInMacro, CURLY_QUOTE],
  ['lost-text', cutUrl, /,\S/],
  ['lost-text', emptyStyle, /[*_^~`]{2}/],
  ['lost-text', accidentalStyle, /[*_^~]/],
]
