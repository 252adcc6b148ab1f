import { MauError, type Warn } from '../diagnostics/diagnostic.ts'
import { editOf } from '../diagnostics/fix.ts'
import { pluginWith, type Settings } from '../options/settings.ts'
import type { Parsed } from '../parse/document.ts'
import type { DocumentState, PendingWarning } from '../parse/state.ts'
import { type FileSuspects, Suspects } from '../parse/suspects.ts'
import { lastAtOrBefore, type SourceFile, Span } from '../source/source-file.ts'
import { type Finding, type Found, hintOf, type LintCode } from './finding.ts'
import { Line } from './line.ts'
import { inlineLink } from './markdown/link.ts'
import { Prose } from './prose.ts'
import { LINE_RULES, PROSE_RULES } from './rules.ts'
import { markdownFile } from './whole-file.ts'

const MOST_FINDINGS = 1100

/** Parses a document, and warns of what the writer surely did not mean, in every file that was read. */
export function parseAndLint(
  state: DocumentState,
  source: SourceFile,
  parse: (state: DocumentState, source: SourceFile) => Parsed,
): { parsed: Parsed; pending: PendingWarning[] } {
  const { warnings } = state.settings
  if (LINE_RULES.some(([code]) => warnings?.[code] !== 'off')) state.suspects = new Suspects()
  let parsed: Parsed
  try {
    parsed = parse(state, source)
  } catch (error) {
    // Markdown is a likely cause of too many errors.
    if (error instanceof MauError) lint(state, true)
    throw error
  }
  return { parsed, pending: lint(state, state.recovery.errors.length > 0) }
}

function lint({ suspects, settings, warn }: DocumentState, failed: boolean): PendingWarning[] {
  const pending: PendingWarning[] = []
  const hearsMarkdown = settings.warnings?.['markdown-syntax'] !== 'off'
  for (const [source, file] of suspects?.files ?? []) {
    const { told, whole } = findingsIn(source, file, settings)
    const explained: Span[] = []
    for (const found of told) {
      const type = found.unlessRendered
      // A document with errors is never rendered, and a macro that nothing renders has a warning of its own.
      if (type === 'macro' && (!failed || settings.templates)) continue
      if (type && hasOwnRenderers(settings)) continue
      if (type && settings.templates) pending.push({ type, tell: (later) => tell(found, source, later) })
      else tell(found, source, warn)
      if (
        hearsMarkdown &&
        found.code === 'markdown-syntax' &&
        (found.inside === 'nothing' || found.rule === inlineLink)
      ) {
        explained.push(new Span(source, found.start, found.end))
      }
    }
    source.explained = whole ? [new Span(source, 0, source.text.length)] : explained
  }
  return pending
}

/** A file that is Markdown as a whole has that one finding. */
export function findingsIn(source: SourceFile, suspects: FileSuspects, { warnings, registry }: Settings) {
  const all = findAll(source, suspects, registry.macro)
  const whole = warnings?.['markdown-syntax'] !== 'off' && all.length > 0 ? markdownFile(source, all) : undefined
  return { told: whole ? [whole] : all, whole }
}

/** A plugin declares the arguments that it uses, and the user's own filters and targets do not. */
function hasOwnRenderers(settings: Settings): boolean {
  return [...(settings.filters ?? []), ...Object.values(settings.targets ?? {})].some(
    (own) => !pluginWith(own, settings),
  )
}

function tell(found: Found, source: SourceFile, warn: Warn): void {
  const edits = found.changes?.map(({ start, end, text }) => editOf(new Span(source, start, end), text))
  const fix = edits && { edits, certain: found.certain === true }
  warn(new Span(source, found.start, found.end), found.code, found.message, hintOf(found, source.text), fix)
}

function findAll(source: SourceFile, { dialect, lines, passages }: FileSuspects, macros: Prose['macros']): Found[] {
  const all: Found[] = []
  const closed: Found[] = []
  let reached = -1
  // A block is noted after the lines that it holds.
  for (const { construct, index } of lines.sort((one, other) => one.index - other.index)) {
    const line = new Line(source, dialect, construct, index)
    if (line.start() <= reached || all.length > MOST_FINDINGS) continue
    const { kind } = construct
    for (const [code, rule] of LINE_RULES) {
      // Only the rules about lost text read arguments and code.
      if (code !== 'lost-text' && (kind === 'arguments' || kind === 'code')) break
      const finding = rule(line)
      if (!finding) continue
      const found = { ...finding, code, rule, certain: finding.certain && !line.hasControl }
      all.push(found)
      if (found.inside !== 'anything') reached = found.end
      if (found.inside === 'nothing') closed.push(found)
      break
    }
  }

  const starts = closed.map(({ start }) => start)
  for (const { span, nodes } of passages) {
    if (all.length > MOST_FINDINGS) break
    const prose = new Prose(span, nodes, dialect, macros)
    const own: Found[] = []
    // Where Markdown code runs on into prose, its backticks and markers pair up with those of the prose.
    const nearest = closed[lastAtOrBefore(starts, span.end)]
    const hasCode = nearest !== undefined && nearest.start < span.end && span.start < nearest.end
    for (const [code, rule, sign] of PROSE_RULES) {
      if (!sign.test(prose.written)) continue
      for (const finding of rule(prose)) {
        const around = closed[lastAtOrBefore(starts, finding.start)]
        if ((around && holds(around, finding)) || isFileName(span, finding)) continue
        const certain = finding.certain && !hasCode && !isRisky(source, finding, code)
        const hides = (earlier: Found) =>
          holds(earlier, finding) && (code === 'lost-text' || earlier.inside === 'nothing')
        if (own.length < MOST_FINDINGS && !own.some(hides)) own.push({ ...finding, code, rule, certain })
      }
    }
    all.push(...own)
  }
  return all.sort((one, other) => one.start - other.start)
}

/** An indented line may be code, and a header's id is made of its text. */
function isRisky(source: SourceFile, { start }: Finding, code: LintCode): boolean {
  const line = source.line(source.lineIndexAt(start))
  return /^(?: {4}|\t)(?!\s*(?:[-+]|[*#]+|\d+[.)])\s)/.test(line) || (code === 'lost-text' && line.startsWith('='))
}

/** The first word of an item in a `[@tree]` is shown as it was typed. */
function isFileName({ source, start }: Span, finding: Finding): boolean {
  if (/\s/.test(source.text.slice(start, finding.end))) return false
  const own = source.lineIndexAt(start)
  let above = own
  while (own - above < MOST_FINDINGS && /^\s*\*+\s|^\./.test(source.line(above))) above--
  return above < own && /^\[.*@tree\b/.test(source.line(above))
}

function holds(outer: Finding, inner: Finding): boolean {
  return outer.start <= inner.start && inner.start < outer.end
}
