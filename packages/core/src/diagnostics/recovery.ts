import { type Diagnostic, MauError, type Place } from './diagnostic.ts'

export const MOST_ERRORS = 100
/** Errors that are left out cost time too. */
const MOST_REPORTS = 1000
const VARIABLE = /\{[\w.+-]+\}/g

/** Thrown to give up on something that an earlier error has made unknowable. It is never reported. */
export const FOLLOW_UP = new Error('This follows from an earlier error.')

/** Collects a document's errors, and knows which of them only follow from another. */
export class Recovery {
  readonly errors: MauError[] = []
  /** Whether text that was not read may have named any header, footnote or group. */
  lostAnyName = false
  /** Plugins have not been asked yet, and one of them may find a header in another document. */
  lostAnyHeader = false
  /** Whether the metadata may differ from what the author wrote. */
  lostMetadata = false
  #strict: boolean
  #reports = 0
  #lostNames: Set<string> | undefined
  /** A variable without a value stays in the text as `{name}`: a hole. These are their texts and their places. */
  #holes: Set<string> | undefined

  /** A strict one throws the first error. */
  constructor({ strict = false } = {}) {
    this.#strict = strict
  }

  /** Notes what was caught, and says whether it is new. A limit, or a bug of ours, is thrown again. */
  report(error: unknown): boolean {
    if (this.#strict) throw error
    if (error === FOLLOW_UP) return false
    if (!(error instanceof MauError) || error.code === 'limit-exceeded' || error.code === 'too-many-errors') throw error
    const isNew = !this.#comesOfHole(error) && !this.errors.some((earlier) => isSame(earlier, error))
    if (++this.#reports > MOST_REPORTS || (isNew && this.errors.length === MOST_ERRORS)) throw tooMany(error)
    if (isNew) this.errors.push(error)
    return isNew
  }

  /** The result of the work, or nothing if it has an error. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      this.report(error)
      return undefined
    }
  }

  /** For work whose error may turn out not to count. */
  strictly(work: () => void): void {
    const before = this.#strict
    this.#strict = true
    try {
      work()
    } finally {
      this.#strict = before
    }
  }

  addHole(name: string, at?: Place): void {
    this.#holes ??= new Set()
    this.#holes.add(`{${name}}`)
    if (at) this.#holes.add(keyOf(at))
  }

  get hasHoles(): boolean {
    return this.#holes !== undefined
  }

  isHole(text: string): boolean {
    return this.#holes?.has(text) ?? false
  }

  holeIn(text: string | undefined): boolean {
    return this.hasHoles && (text?.match(VARIABLE)?.some((written) => this.isHole(written)) ?? false)
  }

  loseName(name: string): void {
    this.#lostNames ??= new Set()
    this.#lostNames.add(name)
  }

  /** Whether a header, footnote or group might be found under this name once the other errors are fixed. */
  mayBeLost(name: string): boolean {
    return this.lostAnyName || (this.#lostNames?.has(name) ?? false) || this.holeIn(name)
  }

  /** One variable may hold several arguments, so a hole among them can seem to be out of order. */
  #comesOfHole(error: MauError): boolean {
    return this.holeIn(error.message) || (error.code === 'bad-arguments' && this.isHole(keyOf(error)))
  }
}

function keyOf({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`
}

function isSame(one: MauError, other: MauError): boolean {
  return one.message === other.message && keyOf(one) === keyOf(other)
}

function tooMany(next: MauError): MauError {
  const message = 'There are too many errors, and the document is not checked from here on.'
  return new MauError({ ...next, code: 'too-many-errors', message, hint: 'Fix the others first.' })
}

/** What stands in an included file counts at the place of its include. */
export function inSourceOrder<Found extends Diagnostic>(diagnostics: readonly Found[]): Found[] {
  const pathOf = (found: Found) => [found, ...found.includedFrom].reverse().flatMap((at) => [at.line, at.column])
  const compare = (one: number[], other: number[]) => {
    const index = one.findIndex((number, at) => number !== other[at])
    return index < 0 ? one.length - other.length : (one[index] as number) - (other[index] ?? 0)
  }
  const isLast = ({ code }: Found) => Number(code === 'too-many-errors')
  return diagnostics.toSorted((one, other) => isLast(one) - isLast(other) || compare(pathOf(one), pathOf(other)))
}

/** Of errors that were found side by side, those worth listing. A package that is missing is missing once. */
export function listable(errors: readonly MauError[]): MauError[] {
  const byKey = new Map<string, MauError>()
  for (const error of errors) {
    const key = `${error.code === 'missing-library' ? '' : keyOf(error)} ${error.message}`
    if (!byKey.has(key)) byKey.set(key, error)
  }
  return [...byKey.values()].slice(0, MOST_ERRORS)
}

/** The first of one or more errors, with all of them as its `errors`. */
export function firstOf(errors: readonly MauError[]): MauError {
  const all = inSourceOrder([...new Set(errors)])
  return Object.assign(all[0] as MauError, { errors: all })
}
