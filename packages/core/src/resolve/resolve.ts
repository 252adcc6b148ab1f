import type { Warn } from '../diagnostics/diagnostic.ts'
import { Recovery } from '../diagnostics/recovery.ts'
import type { Settings } from '../options/settings.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { DocumentNode, EngineNode, HeaderNode, MacroNode, SourceNode, TocNode } from '../tree/nodes.ts'
import { listFootnotes } from './footnotes.ts'
import { Growth } from './growth.ts'
import { assignHeaderIds } from './header-ids.ts'
import { numberHeaders } from './header-numbers.ts'
import { headersByLinkName, linkReferences } from './references.ts'
import type { Scope } from './scope.ts'
import { Survey } from './survey.ts'
import { fillToc } from './toc.ts'

export interface Resolved {
  /** What `<< toc` would list at the top of the document. */
  toc: TocNode
  /** Of all scopes, in the order of writing. */
  headers: HeaderNode[]
  /** The headers that have a name, or an id from their author. */
  namedHeaders: Map<string, HeaderNode>
  /** In the order of writing. */
  engines: EngineNode[]
  /** Inline maths. */
  formulas: MacroNode[]
  /** Inline code that has a language. */
  snippets: SourceNode[]
  top: Scope
}

/** The document around what an engine made. */
export interface Around {
  resolved: Resolved
  takenIds: Set<string>
}

interface ResolveOptions {
  around?: Around
  recovery?: Recovery
}

/** Makes the ids, and fills in every node that refers to another. The tree is changed in place. */
export function resolve(
  tree: DocumentNode,
  settings: Settings,
  warn: Warn,
  { around, recovery = new Recovery({ strict: true }) }: ResolveOptions = {},
): Resolved {
  const survey = new Survey(tree, recovery, around?.resolved.top)
  const growth = new Growth(settings.limits)
  const namedHeaders = headersByLinkName(survey)
  for (const [name, header] of around?.resolved.namedHeaders ?? [])
    if (!namedHeaders.has(name)) namedHeaders.set(name, header)
  const depth = Math.min(settings.tocDepth ?? Number.POSITIVE_INFINITY, settings.limits.nesting)

  // Ids come first: a link in a header adds nothing to its id unless it has a text of its own.
  assignHeaderIds(survey.headers, settings, warn, around?.takenIds)
  if (settings.numberedHeaders && !around) numberHeaders(survey.top.headers)
  linkReferences(survey, namedHeaders, growth, warn, recovery)
  for (const scope of survey.scopes) {
    listFootnotes(scope, settings)
    for (const toc of scope.tocs) {
      growth.add(scope.headers.length, toc.position)
      recovery.attempt(() => fillToc(toc, scope.headers, depth))
    }
  }

  for (const { node } of survey.references) if (node.type !== 'macro-footnote') growth.check(node)
  for (const { tocs, footnoteLists } of survey.scopes) {
    // One list shows each entry once; only a second can multiply them.
    if (tocs.length > 1) for (const toc of tocs) growth.check(toc)
    if (footnoteLists.length > 1) for (const list of footnoteLists) growth.check(list)
  }

  const toc: TocNode = {
    type: 'toc',
    position: tree.position,
    attributes: NO_ATTRIBUTES,
    labels: NO_LABELS,
    plainEntries: [],
    nestedEntries: [],
  }
  fillToc(toc, survey.top.headers, depth)
  const { headers, engines, formulas, snippets, top } = survey
  return { toc, headers, namedHeaders, engines, formulas, snippets, top }
}
