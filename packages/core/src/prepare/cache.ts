/** Where slow results are kept. A key must hold everything that shapes its result. */
export interface ResultStore {
  get(key: string): string | undefined
  set(key: string, result: string): void
}

type Lasts<Result> = false | ((result: Result) => boolean)

const MOST_CHARACTERS = 16_000_000

/** Does equal work once, even when it is asked for twice at the same time. It forgets the oldest results first. */
export class ResultCache {
  readonly #results = new Map<string, Promise<string>>()
  readonly #sizes = new Map<string, number>()
  readonly #store: ResultStore | undefined
  #characters = 0

  /** `store` keeps results beyond this process. */
  constructor(store?: ResultStore) {
    this.#store = store
  }

  /**
   * The result must be plain data, as JSON can hold it. A failure is not remembered. `lasts` says which results are
   * for the store too; with `false`, the store is not even asked.
   */
  async remember<Result>(key: string, make: () => Result | Promise<Result>, lasts?: Lasts<Result>): Promise<Result> {
    let packed = this.#results.get(key)
    if (!packed) {
      packed = this.#load(key, make, lasts)
      this.#results.set(key, packed)
      packed.then(
        (made) => this.#account(key, key.length + made.length),
        () => this.#results.delete(key),
      )
    }
    return unpack(await packed)
  }

  async #load<Result>(key: string, make: () => Result | Promise<Result>, lasts?: Lasts<Result>): Promise<string> {
    const stored = lasts === false ? undefined : this.#store?.get(key)
    if (stored !== undefined) return stored
    const result = await make()
    const packed = pack(result)
    // Half of a surrogate pair would not come back from a file as it is.
    if (this.#store && lasts !== false && (lasts?.(result) ?? true) && packed.isWellFormed())
      this.#store.set(key, packed)
    return packed
  }

  #account(key: string, size: number): void {
    this.#sizes.set(key, size)
    this.#characters += size
    for (const [oldest, freed] of this.#sizes) {
      if (this.#characters <= MOST_CHARACTERS) break
      this.#sizes.delete(oldest)
      this.#results.delete(oldest)
      this.#characters -= freed
    }
  }
}

/** JSON with its strings left out, and put after it as they are: escaping HTML would take most of the time. */
function pack(result: unknown): string {
  let texts = ''
  const json = JSON.stringify(result, (_key, value) => {
    if (typeof value !== 'string') return value
    texts += value
    return String(value.length)
  })
  return `${json}\n${texts}`
}

function unpack<Result>(packed: string): Result {
  let end = packed.indexOf('\n') + 1
  return JSON.parse(packed.slice(0, end), (_key, value) => {
    if (typeof value !== 'string') return value
    end += Number(value)
    return packed.slice(end - Number(value), end)
  })
}
