import { errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Position } from '../tree/nodes.ts'

/** The variables that one file sees: its own, and then those of whatever included it. */
export class Variables {
  readonly #own = new Map<string, string>()
  readonly #outer: Variables | ReadonlyMap<string, string>

  constructor(outer: Variables | ReadonlyMap<string, string>) {
    this.#outer = outer
  }

  get(name: string): string | undefined {
    return this.#own.get(name) ?? this.#outer.get(name)
  }

  set(name: string, value: string): void {
    this.#own.set(name, value)
  }

  /** The value of a variable that must be defined. */
  require(name: string, at: Position, advice?: string): string {
    const value = this.get(name)
    if (value !== undefined) return value
    const hint = [didYouMean(name, this.all().keys()), advice].filter(Boolean).join(' ')
    throw errorAt(at, 'undefined-variable', `Variable "${name}" is not defined.`, hint || undefined)
  }

  all(): Map<string, string> {
    return new Map([...(this.#outer instanceof Variables ? this.#outer.all() : this.#outer), ...this.#own])
  }
}
