import { label } from './labels.ts'
import { mention, NAME, Nesting, type Rewriter, type Rule, re, readBy, Undrawable } from './statements.ts'

const END = String.raw`(\[\*\]|${NAME})(:::\w+)?`

interface State {
  id: string
  name: string
  descriptions: string[]
  isComposite?: boolean
  direction?: string
  parent?: State
}

export const stateDiagram: Rewriter = ([, ...statements], leaveOut) => {
  const top: State = { id: '', name: '', descriptions: [] }
  const states = new Map<string, State>()
  /** An end that is no state is the start or the stop of `scope`. */
  const transitions: { ends: (State | undefined)[]; text: string; scope: State }[] = []
  const nesting = new Nesting<State>()

  /** A state belongs to the last composite state that mentions it. */
  function stateOf(name: string, description = ''): State {
    const state = mention(states, name, (id): State => ({ id, name, descriptions: [], parent: top }))
    for (let outer = nesting.innermost; outer; outer = outer.parent)
      if (outer === state) throw new Undrawable(`the state "${name}" is inside itself`)
    state.parent = nesting.innermost ?? state.parent ?? top
    if (description) state.descriptions.push(description)
    return state
  }

  function transition(from: string, fromClass: string, to: string, toClass: string, text: string): void {
    if (fromClass || toClass) leaveOut(`"${fromClass || toClass}"`)
    const ends = [from, to].map((name) => (name === '[*]' ? undefined : stateOf(name)))
    transitions.push({ ends, text, scope: nesting.innermost ?? top })
  }

  // biome-ignore format: one rule a line
  const rules: Rule[] = [
    [re`direction\s+(TD|TB|LR|BT|RL)`, (direction) => Object.assign(nesting.innermost ?? top, { direction })],
    [re`(state\s+(?:"([^"]+)"\s+as\s+)?(${NAME})\s*\{)`, (statement, text, name) => nesting.open(statement, Object.assign(stateOf(name, text), { isComposite: true }))],
    [re`\}`, () => nesting.close('}')],
    [re`state\s+"([^"]+)"\s+as\s+(${NAME})`, (text, name) => stateOf(name, text)],
    [re`${END}\s*-->\s*${END}(?:\s*:(?!::)(.*?))?;?(?:\s*%%.*)?`, transition],
    [re`(${NAME})\s*:(?!::)(.+)`, stateOf],
    [re`(?:state\s+)?(${NAME})`, stateOf],
    [re`((?:style|classDef|class|click)\s.*)`, (statement) => leaveOut(`"${statement}"`)],
  ]
  for (const statement of statements) readBy(rules, statement)
  nesting.end()

  const membersOf = (scope: State) => [...states.values()].filter(({ parent }) => parent === scope)

  /** The library moves a state to each composite state that mentions it, so only starts and stops are written there. */
  function bodyOf(scope: State): string[] {
    const declared = membersOf(scope).flatMap((state) => {
      const start = `state "${(state.descriptions.length > 0 ? state.descriptions : [state.name]).map(label).join('<br>')}" as ${state.id}`
      const body = state.isComposite ? bodyOf(state) : []
      if (body.length > 0 && state.descriptions.length > 1) throw new Undrawable(`"${state.name}" has two descriptions`)
      // Declared as a plain state first, it counts as a member of the state around it.
      return body.length > 0 ? [start, `${start} {`, ...body, '}'] : [start]
    })
    const own = transitions.filter((one) => (one.ends.includes(undefined) ? one.scope : top) === scope)
    const stranger = own.flatMap(({ ends }) => ends).find((end) => end && scope !== top && end.parent !== scope)
    if (stranger) throw new Undrawable(`the state "${stranger.name}" is in two composite states`)
    const arrows = own.map(
      ({ ends, text }) => ends.map((end) => end?.id ?? '[*]').join(' --> ') + (text.trim() && ` : ${label(text)}`),
    )
    const body = [...declared, ...arrows]
    return body.length > 0 && scope.direction ? [`direction ${scope.direction}`, ...body] : body
  }
  return ['stateDiagram-v2', ...bodyOf(top)]
}
