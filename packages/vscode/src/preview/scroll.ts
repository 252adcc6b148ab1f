/** A line of the source, and how far down the page it shows. */
type Point = Record<'line' | 'top', number>

/** In the page's order, and in the source's too: a footnote or a grouped block that has moved is left out. */
function pointsOf(file: string): Point[] {
  const marked = [...document.querySelectorAll<HTMLElement>('[data-mau-line]')]
  const own = marked.filter((element) => element.dataset.mauFile === file && element.checkVisibility())
  // An included file starts where it is shown.
  const points: Point[] = own[0] === marked[0] ? [{ line: 1, top: 0 }] : []
  for (const element of own) {
    const point = { line: Number(element.dataset.mauLine), top: element.getBoundingClientRect().top + scrollY }
    const last = points.at(-1)
    if (!last || (point.line > last.line && point.top > last.top)) points.push(point)
  }
  return points
}

/** Converts a line to a height on the page, or the reverse. Between two marks it goes by proportion. */
export function convert(file: string, value: number, from: keyof Point, to: keyof Point): number | undefined {
  const points = pointsOf(file)
  const before = points.findLast((point) => point[from] <= value)
  const after = points.find((point) => point[from] > value)
  if (!before || !after) return (before ?? after)?.[to]
  return before[to] + ((value - before[from]) / (after[from] - before[from])) * (after[to] - before[to])
}
