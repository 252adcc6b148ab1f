import type { Findings } from './state.ts'

/** Values for the variables that conditions test. */
export type Scenario = ReadonlyMap<string, string>

/** Each costs two readings of the document. */
const MOST_SCENARIOS = 24

/** The document as it is, then with all its conditions turned each way, then with each one turned alone. */
export function scenariosFor({ tested, copied }: Findings): Scenario[] {
  const choices = [...tested]
    .filter(([name]) => !copied.has(name))
    .map(([name, values]) => ({
      name,
      values: [...new Set([...values, values.has('true') ? 'false' : 'true', 'other'])].slice(0, values.size + 1),
    }))
  const turned = (turn: number) =>
    new Map(choices.map(({ name, values }) => [name, values[turn] ?? (values.at(-1) as string)]))

  const scenarios: Scenario[] = [new Map()]
  const hasRoom = () => scenarios.length < MOST_SCENARIOS
  for (let turn = 0; hasRoom() && choices.some(({ values }) => turn < values.length); turn++)
    scenarios.push(turned(turn))
  if (choices.length < 2) return scenarios
  for (const { name, values } of choices) {
    for (const value of values.slice(1)) if (hasRoom()) scenarios.push(turned(0).set(name, value))
  }
  return scenarios
}
