import { type Block, type Flag, type Line, type Pointer, type Problem, placeIn } from './example.ts'

const CUT = /^\s*\/\/\s?---cut(?:-(\w+))?---\s*$/
const FLAG = /^\/\/\s?@(\w+)(?::\s*(.*?))?\s*$/
const POINTER = /^(\s*\/\/\s*)(\^\?|\^\||\^+)(?:\s.*)?$/

/** twoslash's, which we lack. They stay in the code as the comments that they are. */
const LACKING = new Set(['annotate', 'error', 'include', 'log', 'showEmit', 'showEmittedFile', 'warn'])
/** Comments that other tools read. */
const PRAGMAS = new Set(['bun', 'deprecated', 'flow', 'generated', 'internal', 'license', 'preserve', 'todo'])

export interface Notations {
  flags: Flag[]
  pointers: Pointer[]
}

/** Reads twoslash's notations in a block, and marks the lines that a reader does not see. */
export function readNotations({ lines }: Block, report: (problem: Problem) => void): Notations {
  const flags: Flag[] = []
  const pointers: Pointer[] = []
  const notations = new Set<Line>()
  const warn = (line: Line, message: string, hint?: string) =>
    report({ code: 'example-notation', message, hint, at: placeIn(line, line.text.indexOf('//')) })

  let target: Line | undefined
  for (const line of lines) {
    const [, name, value] = FLAG.exec(line.text) ?? []
    const [, before = '', sign] = POINTER.exec(line.text) ?? []
    if (name !== undefined && LACKING.has(name)) {
      warn(line, `The notation "@${name}" is not supported, so it stays a comment.`)
    } else if (name !== undefined && !PRAGMAS.has(name.toLowerCase())) {
      flags.push({ name, value, line })
      // The reader needs to know which file is which.
      if (name !== 'filename') notations.add(line)
    } else if (sign === '^|') {
      warn(line, 'The notation "^|" is not supported, so no completions are shown.')
      notations.add(line)
    } else if (sign !== undefined && target) {
      const start = before.length + line.place.column - target.place.column
      const kind = sign === '^?' ? 'query' : 'highlight'
      pointers.push({ kind, line, target, start, end: start + (kind === 'query' ? 1 : sign.length) })
      notations.add(line)
    } else if (CUT.test(line.text)) {
      notations.add(line)
    } else {
      target = line
    }
  }
  if (!flags.some(({ name, value }) => name === 'keepNotations' && value !== 'false')) {
    for (const line of notations) line.hidden = true
    hideCuts(lines, warn)
  }
  return { flags, pointers }
}

function hideCuts(lines: Line[], warn: (line: Line, message: string, hint?: string) => void): void {
  const hide = (from: number, to?: number) => {
    for (const line of lines.slice(from, to)) line.hidden = true
  }
  let start: number | undefined
  for (const [index, line] of lines.entries()) {
    const cut = CUT.exec(line.text)
    if (!cut) continue
    const kind = cut[1] ?? 'before'
    if (kind === 'before') hide(0, index)
    else if (kind === 'after') hide(index)
    else if (kind === 'start') start ??= index
    else if (kind !== 'end') warn(line, `There is no cut "${kind}".`, 'The cuts are before, after, start and end.')
    else if (start === undefined) warn(line, 'This cut has no start.', 'Write // ---cut-start--- above it.')
    else {
      hide(start, index)
      start = undefined
    }
  }
  if (start !== undefined) warn(lines[start] as Line, 'This cut has no end.', 'Write // ---cut-end--- below it.')
}
