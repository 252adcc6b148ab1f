import type { Files } from './files.ts'

/** Which documents include which. It is kept up to date file by file, so that a keystroke costs the same in any project. */
export class Includes {
  /** The files of a `::#include:`, whose variables are also those of the file around them. */
  readonly spliced = new Set<string>()
  readonly #files: Files
  readonly #included = new Map<string, { stamp: string; files: string[] }>()
  readonly #includers = new Map<string, Set<string>>()

  constructor(files: Files) {
    this.#files = files
  }

  /** Gives the files that it has begun or ceased to include. */
  async update(file: string): Promise<string[]> {
    const stamp = this.#files.stampOf(file)
    const before = this.#included.get(file)
    if (before?.stamp === stamp) return []
    const { occurrences, lines } = await this.#files.includesIn(file)
    const found: (string | undefined)[] = []
    for (const { kind, name, via, line } of occurrences) {
      if (kind !== 'path' || (via !== 'mau' && via !== 'html' && via !== 'template')) continue
      const included = await this.#files.find({ name, via }, file)
      found.push(included)
      if (included) this.#files.readAs(included, via)
      if (included && lines[line]?.startsWith('::#')) this.spliced.add(included)
    }
    const files = found.filter((one) => one !== undefined)
    // A file that is missing may be there next time.
    this.#included.set(file, { stamp: files.length < found.length ? '\0' : stamp, files })
    for (const included of before?.files ?? []) this.#includers.get(included)?.delete(file)
    for (const included of files) this.#includers.set(included, (this.#includers.get(included) ?? new Set()).add(file))
    return [...files, ...(before?.files ?? [])].filter(
      (one) => files.includes(one) !== (before?.files.includes(one) ?? false),
    )
  }

  /** The file and those that include it, the nearest first. */
  above(file: string): string[] {
    return reach(file, (one) => this.#includers.get(one) ?? [])
  }

  below(file: string): string[] {
    return reach(file, (one) => this.#included.get(one)?.files ?? [])
  }

  /** The documents that include the file and that nothing includes. */
  topsOf(file: string): string[] {
    return this.above(file)
      .filter((one) => one !== file && !this.#includers.get(one)?.size)
      .sort()
  }
}

function reach(start: string, next: (file: string) => Iterable<string>): string[] {
  const reached = new Set([start])
  for (const file of reached) for (const other of next(file)) reached.add(other)
  return [...reached]
}
