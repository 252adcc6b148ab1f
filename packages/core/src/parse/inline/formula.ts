import { errorAt } from '../../diagnostics/diagnostic.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { MacroNode, Position } from '../../tree/nodes.ts'
import { closingQuote, trimSpaces } from '../characters.ts'
import { MacroFinder } from './macro-finder.ts'

const OPENER = '[math]('

/** Finds each `[math](…)`, for the passes that must leave its backslashes, braces and bars alone. */
export class FormulaFinder {
  readonly #text: string
  readonly #macros: MacroFinder

  /** Nothing for a text that has no formula. */
  static in(text: string): FormulaFinder | undefined {
    return text.includes(OPENER) ? new FormulaFinder(text) : undefined
  }

  private constructor(text: string) {
    this.#text = text
    this.#macros = new MacroFinder(text)
  }

  /** The `)` of the formula that starts at `start`. Starts must be asked for from left to right. */
  endOf(start: number): number | undefined {
    return this.#text.startsWith(OPENER, start) ? this.#macros.at(start)?.close : undefined
  }
}

/** All that stands between the parentheses is one argument. Quotes around it let it hold a lone parenthesis. */
export function readFormula(typed: string, position: Position): MacroNode {
  const written = trimSpaces(typed.slice(OPENER.length, -1))
  const quoted = written.startsWith('"') && closingQuote(written, 0) === written.length - 1
  const formula = quoted ? written.slice(1, -1) : written
  if (formula === '') {
    throw errorAt(position, 'bad-arguments', 'The macro "math" needs its formula.', 'Write [math](x^2).')
  }
  return { type: 'macro', position, attributes: { ...NO_ATTRIBUTES, args: [formula] }, name: 'math', typed }
}
