import { NOT_ASCII } from './first-characters.ts'
import { HtmlWriter } from './html-writer.ts'
import type { ReadyRule, State } from './table.ts'

/** A part of a match is read a second time, so parts within parts have a limit. Deeper ones are of one class. */
const DEEPEST_PART = 5

/** Code as HTML with Pygments' classes, with a line for each line. */
export function lex(code: string, start: State): string {
  const writer = new HtmlWriter(code)
  scan(code, 0, start, writer, 0)
  return writer.finish()
}

/** `text` stands at `offset` in the whole code. */
function scan(text: string, offset: number, start: State, writer: HtmlWriter, depth: number): void {
  const outer: State[] = []
  let state = start
  // A rule that matches nothing may enter a state only once at a place, or two states could take turns for ever.
  let entered = -1
  let at = 0
  // Written for the interpreter too, where much of a build runs: no iterators, and few calls for each character.
  characters: while (at < text.length) {
    let code = text.charCodeAt(at)
    if (code > NOT_ASCII) code = NOT_ASCII
    const rules = state.candidates[code] ?? state.findCandidates(code)
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index] as ReadyRule
      const { pattern } = rule
      pattern.lastIndex = at
      if (!pattern.test(text)) continue
      const end = pattern.lastIndex

      let { name } = rule
      if (end === at) {
        if (rule.onlyLeaves ? outer.length === 0 : entered === at) continue
        if (!rule.onlyLeaves) entered = at
      } else if (rule.parts) {
        paintParts(rule, text, at, offset, writer, depth)
      } else {
        if (rule.words) {
          const word = text.slice(at, end)
          const found = rule.words.get(rule.ignoreCase ? word.toLowerCase() : word)
          if (found === undefined) continue
          name = found
        }
        if (name !== writer.name) writer.mark(name, offset + at)
      }

      if (rule.moves.length > 0) state = moved(state, outer, rule)
      at = end
      continue characters
    }
    if (state.rest !== writer.name) writer.mark(state.rest, offset + at)
    // Between the tokens of code there is a character or two, for which a search would be the slower way.
    at = state.rest === '' ? at + 1 : state.skip(text, at)
  }
}

function moved(from: State, outer: State[], { moves }: ReadyRule): State {
  let state = from
  for (const move of moves) {
    if (move) outer.push(state)
    state = move ?? outer.pop() ?? state
  }
  return state
}

function paintParts(
  rule: ReadyRule,
  text: string,
  at: number,
  offset: number,
  writer: HtmlWriter,
  depth: number,
): void {
  rule.pattern.lastIndex = at
  const groups = rule.pattern.exec(text)?.slice(1) ?? []
  let start = offset + at
  for (const [index, group] of groups.entries()) {
    const part = rule.parts?.[index]
    if (!group || part === null || part === undefined) continue
    if (typeof part === 'string') writer.mark(part, start)
    else if (depth < DEEPEST_PART) scan(group, start, part, writer, depth + 1)
    else writer.mark(part.rest, start)
    start += group.length
  }
}
