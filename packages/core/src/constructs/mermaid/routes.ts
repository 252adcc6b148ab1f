import { show, UNDRAWN } from './labels.ts'
import { Undrawable } from './statements.ts'

// The library's links can miss their ends or run through a box, so each drawing of a graph is measured.

const SHAPE = /<g class="(node|subgraph)" data-id="([^"]*)" data-label="([^"]*)"[^>]*>\s*<(\w+)([^>]*)>/g
const LINK = /<polyline class="edge" data-from="([^"]*)" data-to="([^"]*)"[^>]* points="([^"]*)"/g
/** In pixels: how far a line may graze a box, and how far from its edge it may end. */
const [GRAZE, REACH] = [3, 10]

type Point = [x: number, y: number]
type Area = [left: number, top: number, right: number, bottom: number]

interface Link {
  ends: string[]
  points: Point[]
  /** Its pieces are level or upright, so each is an area with no width or no height. */
  pieces: Area[]
}

/** The library joins the links of a node into one trunk, whatever is in the way. It leaves those with labels alone. */
export function withClearRoutes(statements: string, render: (statements: string) => string): string {
  const first = render(statements)
  const links = linksIn(first)
  if (!faultIn(first, links) && !shareATrunk(links)) return first
  const apart = statements.startsWith('flowchart')
    ? statements.replace(/^(n\d+ [-<=.>]+) /gm, `$1|${UNDRAWN}| `)
    : statements.replace(/^\S+ --> \S+$/gm, `$& : ${UNDRAWN}`)
  const second = render(apart)
  const fault = faultIn(second, linksIn(second))
  if (fault) throw new Undrawable(fault)
  return second
}

function faultIn(drawn: string, links: Link[]): string | undefined {
  for (const [, kind, id = '', text = '', element, attributes = ''] of drawn.matchAll(SHAPE)) {
    const area = areaOf(element, attributes)
    for (const { ends, points, pieces } of links) {
      const tips = [points[0], points.at(-1)].filter((_, index) => ends[index] === id) as Point[]
      const misses = (tip: Point) =>
        !overlap(around([tip]), area, -REACH) || (kind === 'subgraph' && overlap(around([tip]), area, REACH))
      if (tips.some(misses)) return `a link would miss "${show(text) || '[*]'}"`
      if (
        kind === 'node' &&
        element === 'rect' &&
        tips.length === 0 &&
        pieces.some((piece) => overlap(piece, area, GRAZE))
      )
        return `a link would run through "${show(text)}"`
    }
  }
  return undefined
}

/** Links that run together from several nodes to several others would seem to join them all. */
function shareATrunk(links: Link[]): boolean {
  const runTogether = (one: Area, other: Area) => {
    const across = Math.min(one[2], other[2]) - Math.max(one[0], other[0])
    const down = Math.min(one[3], other[3]) - Math.max(one[1], other[1])
    return Math.min(across, down) > -GRAZE && Math.max(across, down) > GRAZE
  }
  return links.some((one) => {
    const joined = links.filter(({ pieces }) =>
      pieces.some((piece) => one.pieces.some((own) => runTogether(own, piece))),
    )
    return [0, 1].every((end) => joined.some(({ ends }) => ends[end] !== one.ends[end]))
  })
}

function linksIn(drawn: string): Link[] {
  return Array.from(drawn.matchAll(LINK), ([, from = '', to = '', written = '']) => {
    const points = pointsIn(written)
    return { ends: [from, to], points, pieces: points.map((_, at) => around(points.slice(at, at + 2))) }
  })
}

function areaOf(element: string | undefined, attributes: string): Area {
  const value = (name: string) => new RegExp(` ${name}="([^"]*)"`).exec(attributes)?.[1] ?? ''
  if (element === 'polygon') return around(pointsIn(value('points')))
  const names = element === 'circle' ? ['cx', 'cy', 'r'] : ['x', 'y', 'width', 'height']
  const [x = 0, y = 0, size = 0, height = 0] = names.map((name) => Number(value(name)))
  return element === 'circle' ? [x - size, y - size, x + size, y + size] : [x, y, x + size, y + height]
}

function pointsIn(written: string): Point[] {
  return written.split(' ').map((point) => point.split(',').map(Number) as Point)
}

function around(points: Point[]): Area {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)]
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]
}

function overlap([left, top, right, bottom]: Area, area: Area, depth: number): boolean {
  return right > area[0] + depth && bottom > area[1] + depth && left < area[2] - depth && top < area[3] - depth
}
