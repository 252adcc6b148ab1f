export interface Pot {
  cups: number
  /** How long the leaves stay in the water. */
  minutes: number
}

/** Warms a pot, and steeps the leaves in it. */
export function brew(tea: 'green' | 'black', cups: number): Pot {
  return { cups, minutes: tea === 'green' ? 1 : 4 }
}
