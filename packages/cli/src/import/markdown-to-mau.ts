import type { Diagnostic } from '@mau-js/core'
import { messageAt, Span } from '@mau-js/core/internal/diagnostics'
import { comment, SourceFile, settingsFrom, writeMau } from '@mau-js/core/internal/write'
import { takeBuiltIds } from './built/header-ids.ts'
import { checkResult } from './check/check.ts'
import { ComponentNames } from './convert/component-names.ts'
import type { Needs, Surroundings } from './convert/conversion.ts'
import { convertDocument } from './convert/document.ts'
import { dialectOf, type Flavour, guessFlavour } from './flavour.ts'
import { nestingError } from './read/limits.ts'
import { readMarkdown } from './read/read.ts'
import { ASSUMED_SITE } from './site/site.ts'

export interface MarkdownOptions {
  /** Default: for Docusaurus, and for a text that has imports or JSX. */
  mdx?: boolean | undefined
  /** Default: what the text shows signs of. */
  flavour?: Flavour | undefined
  /** The name in the warnings. */
  file?: string | undefined
}

export interface Imported {
  text: string
  /** At their places in the Markdown. Those with the severity `error` say where the new text differs. */
  warnings: Diagnostic[]
}

const SETTINGS = settingsFrom({ headerId: 'slug' })

/** One text, with no look at the file system. Its headers keep their ids under `headerId: 'slug'`. */
export function markdownToMau(markdown: string, options: MarkdownOptions = {}): Imported {
  const source = new SourceFile(options.file ?? '<input>', markdown.replace(/^\ufeff/, ''))
  const dialect = options.flavour ? dialectOf(options.flavour) : { flavour: guessFlavour([source.text]) }
  const surroundings = { source, dialect, mdx: options.mdx, site: ASSUMED_SITE, names: new ComponentNames() }
  const { text, warnings, needs } = importSource(surroundings)
  for (const [selector, { name, at }] of needs.components) {
    const hint = `Give '${selector}' a component, with the option "components".`
    warnings.push(messageAt('warning', at, 'not-imported', `Mau has no equal for ${name}.`, hint))
  }
  return { text, warnings: warnings.sort(byPlace) }
}

/** Throws a `MauError` for a text that is past a limit. */
export function importSource(surroundings: Surroundings): Imported & { needs: Needs } {
  try {
    return convert(surroundings)
  } catch (error) {
    throw error instanceof RangeError ? nestingError(surroundings.source, 0) : error
  }
}

function convert(surroundings: Surroundings) {
  const { source, dialect, mdx, published, field = '' } = surroundings
  const markdown = readMarkdown(source, dialect, mdx)
  if (published) takeBuiltIds(markdown.tree, published.headers)
  const { tree, conversion } = convertDocument(markdown, surroundings, SETTINGS)
  const { warnings, needs } = conversion
  const { frontMatter, notMdx } = markdown
  if (notMdx) {
    const offset = source.startOf(notMdx.line - 1) + notMdx.column - 1
    const message = `This is not valid MDX, so ${notMdx.isLocal ? 'it' : 'the file'} is read as Markdown. ${notMdx.reason}.`
    warnings.push(messageAt('warning', new Span(source, offset, offset), 'not-imported', message))
  }
  if (frontMatter.isToml) {
    tree.content.unshift(comment(source.text.slice(0, frontMatter.length)))
    const message = 'Front matter in TOML cannot be carried over, and stays as a comment.'
    warnings.push(messageAt('warning', source.lineSpan(0), 'not-imported', message, 'Write it in YAML.'))
  }
  const text = writeMau(tree, SETTINGS, frontMatter.yaml + field)
  return {
    text,
    warnings: [...warnings, ...checkResult(text, tree, markdown, conversion, published)].sort(byPlace),
    needs,
  }
}

function byPlace(one: Diagnostic, other: Diagnostic): number {
  return one.line - other.line || one.column - other.column
}
