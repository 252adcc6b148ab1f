// The library skips what it cannot read, and misreads some of what it can. So each kind of diagram has a list of the
// statements that are known to work. They are read here, and written anew in the one spelling that it gets right.

/** Why a diagram is shown as code. */
export class Undrawable extends Error {}

/** Is told of each thing that only changes the look, and cannot be followed. */
export type LeaveOut = (what: string) => void

/** Gives the statements for the library. */
export type Rewriter = (statements: string[], leaveOut: LeaveOut) => string[]

/** A statement that is known to work, and what to do with the groups of its pattern. One that is missing is empty. */
export type Rule = [pattern: RegExp, read: (...groups: string[]) => unknown]

export const NAME = String.raw`[\p{L}\p{M}\p{N}_]+`

export const re = (parts: TemplateStringsArray, ...values: string[]) =>
  new RegExp(`^(?:${String.raw(parts, ...values)})$`, 'u')

export function readBy(rules: readonly Rule[], statement: string): void {
  for (const [pattern, read] of rules) {
    const match = pattern.exec(statement)
    if (match) return void read(...match.slice(1).map((group) => group ?? ''))
  }
  unreadable(statement)
}

export function unreadable(statement: string): never {
  throw new Undrawable(`"${statement.length > 60 ? `${statement.slice(0, 60)}…` : statement}" cannot be read`)
}

/** The parts that are open, such as subgraphs. */
export class Nesting<Part> {
  readonly #open: [statement: string, part: Part][] = []

  get innermost(): Part | undefined {
    return this.#open.at(-1)?.[1]
  }

  open(statement: string, part: Part): void {
    this.#open.push([statement, part])
  }

  close(statement: string): Part {
    const closed = this.#open.pop()
    if (!closed) throw new Undrawable(`"${statement}" closes nothing`)
    return closed[1]
  }

  end(): void {
    const [statement] = this.#open.at(-1) ?? []
    if (statement) throw new Undrawable(`"${statement}" is never closed`)
  }
}

/** What has this name, which `make` gives when it is first mentioned. It gets an id that no keyword starts with. */
export function mention<Part>(parts: Map<string, Part>, name: string, make: (id: string) => Part): Part {
  const part = parts.get(name) ?? make(`n${parts.size}`)
  parts.set(name, part)
  return part
}
