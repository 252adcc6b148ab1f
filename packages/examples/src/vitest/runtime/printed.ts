import { AsyncLocalStorage, createHook } from 'node:async_hooks'
import { Console } from 'node:console'
import { Writable } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'

const LONGEST_WAIT = 2000
/** The kinds of pending work that keep a script running, and that end by themselves. */
const AWAITED = /^(?:Timeout|Immediate|FSREQCALLBACK)$/

/** What the blocks of an example print. A block with no `[@output]` prints as any test does. */
export class Printed {
  /** The block that is running. */
  block: number | undefined
  readonly #texts: Map<number | undefined, string>
  #restore: (() => void)[] = []

  constructor(blocksWithOutput: number[]) {
    this.#texts = new Map(blocksWithOutput.map((block) => [block, '']))
  }

  by(block: number): string {
    return stripVTControlCharacters(this.#texts.get(block) ?? '')
  }

  async during(work: () => Promise<void>): Promise<void> {
    if (this.#texts.size === 0) return work()
    const write = (chunk: string | Uint8Array) =>
      this.#texts.set(this.block, this.#texts.get(this.block) + Buffer.from(chunk).toString())
    const stdout = new Writable({
      write(chunk, _encoding, done) {
        write(chunk)
        done()
      },
    })
    const own = new Console({ stdout, colorMode: false })
    for (const name of Object.keys(own)) this.#divert(console, name, Reflect.get(own, name))
    for (const stream of [process.stdout, process.stderr]) this.#divert(stream, 'write', stdout.write.bind(stdout))
    try {
      await withItsTimers(work)
    } finally {
      this.stop()
    }
  }

  stop(): void {
    for (const restore of this.#restore.splice(0)) restore()
  }

  #divert(owner: object, name: string, replacement: (...args: never[]) => unknown): void {
    const original = Reflect.get(owner, name)
    if (typeof original !== 'function') return
    Reflect.set(owner, name, (...args: unknown[]) =>
      Reflect.apply(this.#texts.has(this.block) ? replacement : original, owner, args),
    )
    this.#restore.push(() => Reflect.set(owner, name, original))
  }
}

/** Waits for the callbacks that the work has left pending, as Node would before it exits. */
async function withItsTimers(work: () => Promise<void>): Promise<void> {
  const inside = new AsyncLocalStorage<true>()
  const pending = new Map<number, { hasRef?(): boolean }>()
  const hook = createHook({
    init(id, type, _trigger, resource) {
      if (AWAITED.test(type) && inside.getStore()) pending.set(id, resource)
    },
    destroy: (id) => void pending.delete(id),
  }).enable()
  try {
    await inside.run(true, work)
    for (let waited = 0; waited < LONGEST_WAIT; waited += 5) {
      await setTimeout(waited && 5)
      if ([...pending.values()].every((resource) => resource.hasRef?.() === false)) break
    }
  } finally {
    hook.disable()
    inside.disable()
  }
}
