import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'

const FOR_BLOCK = /^\[(?:@\w|\*?(?:source|quote|admonition|footnote)\b|.*\b(?:engine|footnote|group)\s*=).*\]$/

/** Three dashes are a rule, which takes the arguments that were meant for a block. */
export function shortFence(line: Line): Finding | undefined {
  if (line.construct.kind !== 'rule' || !FOR_BLOCK.test(line.at(-1)) || line.at(1) === '') return undefined
  const message = `Three dashes are a rule, not a fence, so ${line.at(-1)} is lost on it.`
  const last = line.find((text) => /^-{3,4}$/.test(text))
  if (last === undefined) {
    const hint = 'Put the content between two lines of ----.'
    return { start: line.start(), end: line.end(), message, hint, hidesCode: true }
  }
  const content = line.lines(1, last - 1)
  // The dashes that were found may be a rule further on, a line of the code, or the fence of the next block.
  const closes = line.at(last) === '---' && line.at(last - 1) !== '' && line.at(last + 1) === ''
  const certain = closes && !content.some((text) => FOR_BLOCK.test(text))
  const block = line.asBlock(0, last, [], content, message)
  return { ...block, certain, hidesCode: !certain, effect: { rereads: true }, inside: 'nothing' }
}
