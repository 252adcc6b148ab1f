import { CROSSED, HEADLESS, linesOf, UNDRAWN } from './labels.ts'
import { mention, Nesting, type Rewriter, type Rule, re, readBy, Undrawable } from './statements.ts'

const PARTY = String.raw`([^\s:<>,;@+()-](?:[^:<>,;@+]*?[^\s:<>,;@+-])??)`
const MESSAGE = re`${PARTY}\s*(--?)(>>|>|\)|x)\s*([+-]?)\s*${PARTY}\s*:\s*(.*)`
const HEADS: Record<string, string> = { '>': HEADLESS, x: CROSSED }
const DIVIDERS: Record<string, string> = { else: 'alt', and: 'par', option: 'critical' }
/** In the library's layout: the pixels between two lifelines, and about those of a character. */
const [LIFELINE_GAP, CHARACTER] = [140, 6]

interface Party {
  id: string
  kind: string
  text: string
}

type Step =
  | { kind: 'message'; from: Party; arrow: string; sign: string; to: Party; text: string }
  | { kind: 'note'; side: string; about: Party[]; text: string }
  | { kind: 'open' | 'divider' | 'end'; text: string }

export const sequence: Rewriter = ([, ...lines], leaveOut) => {
  const parties = new Map<string, Party>()
  const steps: Step[] = []
  const unfollowed = new Set<Party>()
  const nesting = new Nesting<string>()
  const partyOf = (name: string) => mention(parties, name, (id) => ({ id, kind: 'participant', text: name }))
  // The library has room for one line in a note, and in the name of a part.
  const inOneLine = (text: string) => linesOf(text.replace(/^(?:no)?wrap:/, '')).join(' ')

  function message(from: string, line: string, head: string, sign: string, to: string, written: string): void {
    const parts = linesOf(written.replace(/^(?:no)?wrap:/, ''))
    // A label is centred on its first line's place, so a second line needs a third to stay above the arrow.
    const text = (HEADS[head] ?? '\u200b') + (parts.length === 2 ? [...parts, '\u200b'].join('<br>') : parts.join(' '))
    steps.push({
      kind: 'message',
      from: partyOf(from),
      arrow: line + (head === ')' ? head : '>>'),
      sign,
      to: partyOf(to),
      text,
    })
  }

  /** The library knows only the short form, a sign in the message before. */
  function activate(ends: string, name: string): void {
    const last = steps.findLast(({ kind }) => kind === 'message')
    if (last?.kind === 'message' && !last.sign && partyOf(name) === (ends ? last.from : last.to))
      last.sign = ends ? '-' : '+'
    else unfollowed.add(partyOf(name))
  }

  function open(statement: string, kind: string, text: string): void {
    nesting.open(statement, kind)
    if (kind === 'rect') leaveOut(`"${statement}"`)
    else steps.push({ kind: 'open', text: `${kind} ${inOneLine(text)}` })
  }

  function divide(word: string, text: string): void {
    if (nesting.innermost !== DIVIDERS[word]) throw new Undrawable(`"${word}" is in no "${DIVIDERS[word]}"`)
    steps.push({ kind: 'divider', text: `else ${inOneLine(text)}` })
  }

  // biome-ignore format: one rule a line
  const rules: Rule[] = [
    [re`(participant|actor)\s+${PARTY}(?:\s+as\s+(.+))?`, (kind, name, text) => Object.assign(partyOf(name), { kind }, text && { text })],
    [re`[Nn]ote\s+(left of|right of|over)\s+${PARTY}(?:\s*,\s*${PARTY})?\s*:\s*(.+)`, (side, first, last, text) => steps.push({ kind: 'note', side, about: [first, last || first].map(partyOf), text: inOneLine(text) })],
    [re`((loop|alt|opt|par|critical|break|rect)(?:\s+(.*))?)`, open],
    [re`(else|and|option)(?:\s+(.*))?`, divide],
    [re`end`, () => nesting.close('end') === 'rect' || steps.push({ kind: 'end', text: 'end' })],
    [re`(de)?activate\s+${PARTY}`, activate],
    [re`(autonumber\b.*|links?\s.*:.*)`, (statement) => leaveOut(`"${statement}"`)],
    [MESSAGE, message],
  ]
  for (const statement of lines.flatMap(statementsIn)) readBy(rules, statement)
  nesting.end()
  // Half of a participant's bars would be a wrong picture.
  for (const { text } of unfollowed) leaveOut(`the activations of "${text}"`)
  for (const step of steps)
    if (step.kind === 'message' && unfollowed.has(step.sign === '+' ? step.to : step.from)) step.sign = ''

  const all = [...parties.values()]
  const declared = all.map(({ kind, id, text }) => `${kind} ${id} as ${linesOf(text).join('<br>')}`)
  return [
    'sequenceDiagram',
    ...declared,
    ...steps.flatMap((step, at) => [spacerBefore(step, steps[at - 1], all), written(step, all)]),
  ]
}

/** A semicolon ends a statement, unless it ends an entity or is plainly a part of the text. */
function statementsIn(line: string): string[] {
  const parts = line
    .split(/(?<![&#]\w+);/)
    .map((part) => part.trim())
    .filter(Boolean)
  const isStatement = (part: string) =>
    MESSAGE.test(part) || /^(?:end$|[Nn]ote\s.*:|(?:de)?activate\s|participant\s)/.test(part)
  return parts.length === 1 || parts.slice(1).some(isStatement) ? parts : [line]
}

/** The library places notes and frames by the messages around them. Where it needs one, it gets one that is not drawn. */
function spacerBefore(step: Step, previous: Step | undefined, parties: Party[]): string {
  const before = previous?.kind ?? 'start'
  const isNeeded = {
    message: false,
    note: before !== 'message' && before !== 'note',
    open: before === 'open' || before === 'divider',
    divider: before === 'open' || before === 'divider',
    end: before !== 'message',
  }[step.kind]
  const [first, last] = [parties[0], parties.at(-1)]
  return isNeeded && first && last ? `${first.id}->>${last.id}: ${UNDRAWN}` : ''
}

function written(step: Step, parties: Party[]): string {
  if (step.kind === 'message') return `${step.from.id}${step.arrow}${step.sign}${step.to.id}: ${step.text}`
  if (step.kind !== 'note') return step.text
  // A note is only as wide as its text, which must reach each lifeline that it is about.
  const [first = 0, last = 0] = step.about.map((party) => parties.indexOf(party))
  const padding = '\u200b'.repeat(
    Math.max(1, (Math.abs(last - first) * LIFELINE_GAP) / CHARACTER - step.text.length + 4),
  )
  return `Note ${step.side} ${step.about.map(({ id }) => id)}: ${step.text}${padding}`
}
