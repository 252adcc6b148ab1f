const LINE_END = /\r\n?|\n/g
/** How many lines an edit may add and remove before the lines after it are no longer recognised. */
const REACH = 200

/** Gives `text` the line ends of `original`. Where those are mixed, each line that is still there keeps its own. */
export function withLineEndsOf(original: string, text: string): string {
  const ends = original.match(LINE_END) ?? ['\n']
  if (new Set(ends).size === 1) return text.replace(LINE_END, ends[0] as string)

  const [before, after] = [original.split(LINE_END), text.split(LINE_END)]
  const endOf = (index: number) => ends[Math.min(index, ends.length - 1)]
  let result = ''
  for (let old = 0, now = 0; now < after.length; old++, now++) {
    const [removed, added] = nextMatch(before, old, after, now)
    for (let step = 0; step <= added; step++) {
      const replaced = old + (step === added ? removed : Math.min(step, Math.max(0, removed - 1)))
      const end = now + step === after.length - 1 ? '' : endOf(replaced)
      // A lone CR before an empty line's LF would read as one line end.
      result += after[now + step] === '' && end === '\n' && result.endsWith('\r') ? '\r' : `${after[now + step]}${end}`
    }
    old += removed
    now += added
  }
  return result
}

/** How many lines to skip on each side to reach two that are equal. */
function nextMatch(before: string[], old: number, after: string[], now: number): [removed: number, added: number] {
  for (let distance = 0; distance < REACH; distance++) {
    for (let added = 0; added <= distance && now + added < after.length; added++) {
      const line = after[now + added]
      // Any empty line would match.
      if (before[old + distance - added] === line && (line !== '' || distance === 0)) return [distance - added, added]
    }
  }
  return [0, 0]
}
