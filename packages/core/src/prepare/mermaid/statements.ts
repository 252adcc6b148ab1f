// The library skips what it cannot read, and misreads some of what it can. So each statement is checked here, and
// written anew in the one spelling that the library gets right.

/** Why a diagram is shown as code. */
export class Undrawable extends Error {}

/** Gives the statements for the library. `leaveOut` is told of each that only changes the look and cannot be followed. */
export type Rewriter = (statements: string[], leaveOut: (statement: string) => void) => string[]

export function unreadable(statement: string): Undrawable {
  return new Undrawable(`"${statement.length > 60 ? `${statement.slice(0, 60)}…` : statement}" cannot be read`)
}

/** Counts the parts that are open, such as subgraphs. */
export class Nesting {
  readonly #open: string[] = []

  get innermost(): string | undefined {
    return this.#open.at(-1)
  }

  follow(statement: string, opens: boolean, closes: boolean): void {
    if (opens) this.#open.push(statement)
    if (closes && this.#open.pop() === undefined) throw new Undrawable(`"${statement}" closes nothing`)
  }

  end(): void {
    if (this.innermost) throw new Undrawable(`"${this.innermost}" is never closed`)
  }
}

const BRACKETS = '()[]{}|'
const PRIVATE_USE = 0xe000

/** The library ends a label at its first bracket, even in quotes, so those travel as private characters. */
export function hideBrackets(label: string): string {
  return label.replace(/[()[\]{}|]/g, (bracket) => String.fromCharCode(PRIVATE_USE + BRACKETS.indexOf(bracket)))
}

export function showBrackets(text: string): string {
  return text.replace(/[\ue000-\ue006]/g, (hidden) => BRACKETS.charAt(hidden.charCodeAt(0) - PRIVATE_USE))
}
