import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Position } from '../tree/nodes.ts'
import type { Limits } from './limits.ts'

/** In characters. A smaller document fits any heap, and is not measured. */
export const LARGE_DOCUMENT = 100_000

const MEGABYTE = 2 ** 20
/** The young generation, and what the collector needs to work in. */
const SPARE = 80 * MEGABYTE

/** Stops before a step that the heap has no room for, since running out would end the whole process. */
export function reserveMemory(bytes: number, at: Position, { memory }: Limits): void {
  const heap = globalThis.process?.getBuiltinModule?.('node:v8').getHeapStatistics()
  const free =
    heap && !process.versions.bun ? heap.heap_size_limit - heap.used_heap_size - SPARE : Number.POSITIVE_INFINITY
  const limit = Math.max(0, Math.min(free, memory * MEGABYTE))
  if (bytes <= limit) return
  const [needed, allowed] = [bytes, limit].map((size) => Math.ceil(size / MEGABYTE).toLocaleString('en'))
  const message = `This needs about ${needed} MB, which goes past the limit of ${allowed} MB of memory.`
  const hint = `"limits.memory" is at most what is free of the heap. Split the document, or give Node more with --max-old-space-size.`
  throw errorAt(at, 'limit-exceeded', message, hint)
}

/** The signs that each become nodes, and about how many bytes those take. */
const PIECES = {
  mau: [
    [/[\n\\[`$%*_^~]/g, 330],
    [/\|/g, 900],
  ],
  csv: [[/[\n,;|\t]/g, 700]],
  yaml: [[/[\n,:[{-]/g, 1200]],
} as const

export function memoryToParse(text: string, format: keyof typeof PIECES): number {
  let bytes = text.length * 4
  for (const [signs, size] of PIECES[format]) while (signs.test(text)) bytes += size
  return bytes
}
