import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'

const FOR_BLOCK = /^\[(?:@\w|\*?(?:source|quote|admonition|footnote)\b|.*\b(?:engine|footnote|group)\s*=).*\]$/

/** Three dashes are a rule, which takes the arguments that were meant for a block. */
export function shortFence(line: Line): Finding | undefined {
  if (line.construct.kind !== 'rule' || !FOR_BLOCK.test(line.at(-1)) || line.at(1) === '') return undefined
  const message = `Three dashes are a rule, not a fence, so ${line.at(-1)} is lost on it.`
  const last = line.find((text) => /^-{3,4}$/.test(text))
  if (last === undefined) {
    return { start: line.start(), end: line.end(), message, hint: 'Put the content between two lines of ----.' }
  }
  const block = line.asBlock(0, last, [], line.lines(1, last - 1), message)
  return { ...block, certain: true, inside: 'nothing' }
}
