import { type Diagnostic, messageAt } from '../diagnostics/diagnostic.ts'
import { hintOf } from '../lint/finding.ts'
import { Span, writtenAt } from '../source/source-file.ts'
import type { Placed, Reading } from './reading.ts'
import { realName } from './reading.ts'

/** Errors that leave the rest of a document read as it was meant. */
const LOCAL_ERRORS = ['undefined-variable', 'missing-file', 'missing-lines', 'missing-region', 'run-disabled']
const MISREADINGS = ['older-dialect', 'newer-dialect', 'missing-fence']
const OTHER_DIALECT = /^[*@]?(?:source|footnote|admonition|quote)$/
const BROKEN_ARGUMENTS = /^\s*\[(?:[@*][a-z]|source\b|engine=)|^@source\b/
const LEFT_OVER = /^([-+=@%#])\1{3}$/m
const NOT_FENCED = ['paragraph', 'list', 'header', 'horizontal-rule']

/** The signs that a document is not read as its author meant it, so that what passes for prose may be code. */
export function doubtsAbout(reading: Reading): Diagnostic[] {
  const { parseErrors, diagnostics, files, nodes } = reading
  // What Markdown code holds is not meant as Mau, and the fix of its fence makes it code.
  const isInMarkdownCode = ({ file, line }: Diagnostic) => {
    const { source, findings = [] } = files.get(realName(file)) ?? {}
    const at = source?.startOf(line - 1) ?? -1
    return findings.some(({ start, end, effect }) => effect?.rereads && start < at && at < end)
  }
  const errors = parseErrors.filter(
    (error) => !LOCAL_ERRORS.includes(error.code) && (error.code.startsWith('unclosed') || !isInMarkdownCode(error)),
  )
  const warnings = diagnostics.filter((each) => MISREADINGS.includes(each.code) && !isInMarkdownCode(each))
  const unclear = [...files.values()].flatMap(({ source, findings }) =>
    findings
      .filter(({ hidesCode }) => hidesCode)
      .map((found) => {
        const at = new Span(source, found.start, found.end)
        return messageAt('warning', at, found.code, found.message, hintOf(found, source.text))
      }),
  )
  return [...errors, ...warnings, ...unclear, ...nodes.flatMap((placed) => misread(placed, reading) ?? [])]
}

function misread({ node, at }: Placed, { files }: Reading): Diagnostic | undefined {
  const { subtype, args, kwargs } = node.attributes
  if (node.type === 'block' && (subtype ? /^source$|^[*@]/.test(subtype) : OTHER_DIALECT.test(args[0] ?? ''))) {
    const message = 'The arguments of this block are those of another version of Mau.'
    return messageAt('warning', at, 'older-dialect', message, 'Name the right one with the option "dialect".')
  }
  const above = at.line - 2
  if (node.type === 'block' && !/^\[/.test(at.source.line(above + 1)) && BROKEN_ARGUMENTS.test(at.source.line(above))) {
    const message = 'This line is read as text, and not as the arguments of the block below it.'
    const hint = 'Start the line with [ and end it with ].'
    return messageAt('warning', at.source.lineSpan(above), 'bad-arguments', message, hint)
  }
  // In Mau 3 and 4, the fence that is left over ends a paragraph as text, and is no error.
  const leftOver = node.type === 'paragraph' ? LEFT_OVER.exec(writtenAt(at)) : null
  if (leftOver) {
    const line = at.source.lineSpan(at.source.lineIndexAt(at.start + leftOver.index))
    return messageAt(
      'warning',
      line,
      'lost-text',
      'This fence is read as text.',
      'Look for a block above that is not closed.',
    )
  }
  if (!('engine' in kwargs) || !NOT_FENCED.includes(node.type)) return undefined
  const { findings = [] } = files.get(realName(at.file)) ?? {}
  if (findings.some(({ start, end, effect }) => effect?.rereads && start < at.end && at.start < end)) return undefined
  const message = 'This has the arguments of a block, but no fence.'
  return messageAt('warning', at, 'missing-fence', message, 'Put it between two lines of ----.')
}
