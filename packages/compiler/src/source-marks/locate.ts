import type { Project } from '../project.ts'
import { type MarkedText, markedTextOf, type Place, squeeze } from './marked-text.ts'
import { markSources } from './marks.ts'

/** A click, told by the text of the browser's page, so that the page needs no marks of its own. */
export interface Click {
  /** All of that text, cut at every element and line break. */
  pieces: string[]
  /** The index of the piece that was clicked, and then those of its neighbours, to try if it is a component's own. */
  near: number[]
}

/** A document that the page may show, with the code of its module. */
export interface Shown {
  file: string
  code: string
}

interface Match {
  place: Place
  /** The part of the browser's text that agrees with the document's. */
  start: number
  end: number
  /** How much of the document lies outside that part. */
  rest: number
}

/** So many characters in a row are no coincidence, even if a component has changed the rest of their block. */
const CONVINCING = 24

/** Where the clicked text was written: of the places that have it, the one whose surroundings agree the furthest. */
export async function locate({ pieces, near }: Click, shown: Shown[], project: Project): Promise<Place | undefined> {
  const squeezed = pieces.map(squeeze)
  const seen = squeezed.join('')
  const texts = new Map<string, MarkedText | undefined>()
  for (const index of near) {
    const piece = squeezed[index]
    if (!piece) continue
    const at = squeezed.slice(0, index).join('').length
    const files = new Set(shown.filter(({ code }) => mayShow(code, pieces[index] ?? '')).map(({ file }) => file))
    for (const file of files) if (!texts.has(file)) texts.set(file, await textOf(file, project))
    const matches = [...files].flatMap((file) => matchesIn(texts.get(file), seen, at, piece))
    if (matches.length > 0) return bestOf(matches, seen)
  }
  return undefined
}

/** Spares rendering most of a large site. A module's strings have a `^` in the words that a bundler would replace. */
function mayShow(code: string, piece: string): boolean {
  const plain = code.replaceAll('^', '')
  return (piece.match(/\p{L}+/gu) ?? []).every((word) => plain.includes(word))
}

async function textOf(file: string, project: Project): Promise<MarkedText | undefined> {
  const { value } = await project.open(file, (page) => page.renderAgainPlain(markSources))
  return value && markedTextOf(value.output)
}

function matchesIn(document: MarkedText | undefined, seen: string, at: number, piece: string): Match[] {
  if (!document) return []
  const { text, runs } = document
  const matches: Match[] = []
  let runIndex = 0
  for (let found = text.indexOf(piece); found >= 0; found = text.indexOf(piece, found + 1)) {
    let [before, after] = [0, piece.length]
    while (before < found && text[found - before - 1] === seen[at - before - 1]) before++
    while (found + after < text.length && text[found + after] === seen[at + after]) after++
    while ((runs[runIndex]?.end ?? Number.POSITIVE_INFINITY) <= found) runIndex++
    const run = runs[runIndex]
    if (!run?.place) continue
    const rest = text.length - before - after
    const isWhole = found - before <= run.start && found + after >= run.end
    if (isWhole || before + after >= CONVINCING)
      matches.push({ place: run.place, start: at - before, end: at + after, rest })
  }
  return matches
}

/** A page may be quoted whole in a longer one. Between equals, the second on the page is the second in the document. */
function bestOf(matches: Match[], seen: string): Place {
  const compare = (one: Match, other: Match) => other.end - other.start - (one.end - one.start) || one.rest - other.rest
  const best = matches.reduce((one, other) => (compare(one, other) > 0 ? other : one))
  const equals = matches.filter((match) => match.start === best.start && compare(match, best) === 0)
  const earlier = seen.slice(0, best.start).split(seen.slice(best.start, best.end)).length - 1
  return (equals[earlier] ?? best).place
}
