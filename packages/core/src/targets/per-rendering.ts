import type { Rendering } from '../render/rendering.ts'

/** What a target remembers during one pass over a tree. */
export function perRendering<State>(fresh: () => State): (rendering: Rendering) => State {
  const states = new WeakMap<Rendering, State>()
  return (rendering) => {
    const state = states.get(rendering) ?? fresh()
    states.set(rendering, state)
    return state
  }
}
