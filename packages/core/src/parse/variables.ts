import { errorAt, withFix } from '../diagnostics/diagnostic.ts'
import { spellingFix } from '../diagnostics/fix.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { FOLLOW_UP } from '../diagnostics/recovery.ts'
import type { Position } from '../tree/nodes.ts'

/** The variables that one file sees: its own, and then those of whatever included it. */
export class Variables {
  readonly #own = new Map<string, string>()
  readonly #outer: Variables | ReadonlyMap<string, string>
  #lost: Set<string> | 'any' | undefined

  constructor(outer: Variables | ReadonlyMap<string, string>) {
    this.#outer = outer
  }

  get(name: string): string | undefined {
    return this.#own.get(name) ?? this.#outer.get(name)
  }

  set(name: string, value: string): void {
    this.#own.set(name, value)
  }

  /** Says that an error kept variables from being defined: these and those under them, or else any. */
  lose(names?: string[]): void {
    this.#lost = names && this.#lost !== 'any' ? new Set([...(this.#lost ?? []), ...names]) : 'any'
  }

  mayBeLost(name: string): boolean {
    if (this.#lost === 'any' || this.#lost?.has(name.split('.')[0] as string)) return true
    return this.#outer instanceof Variables && this.#outer.mayBeLost(name)
  }

  /** Whether `lose` was called. */
  get incomplete(): boolean {
    return this.#lost !== undefined
  }

  /** The value of a variable that must be defined. */
  require(name: string, at: Position, advice?: string): string {
    const value = this.get(name)
    if (value !== undefined) return value
    if (this.mayBeLost(name)) throw FOLLOW_UP
    const hint = [didYouMean(name, this.all().keys()), advice].filter(Boolean).join(' ')
    const error = errorAt(at, 'undefined-variable', `Variable "${name}" is not defined.`, hint || undefined)
    throw withFix(error, spellingFix(at, name, this.all().keys()))
  }

  all(): Map<string, string> {
    return new Map([...(this.#outer instanceof Variables ? this.#outer.all() : this.#outer), ...this.#own])
  }
}
