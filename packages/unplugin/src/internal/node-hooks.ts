// Node loads this in a thread of its own.
import type { LoadHook } from 'node:module'

export const DOCUMENT_URL = /^file:[^?#]*\.mau(?:[?#]|$)/

export const load: LoadHook = async (url, context, next) => {
  // The compiler is imported through this very hook, and only by a program that has a document.
  const source = DOCUMENT_URL.test(url) ? await (await import('../bundlers/node.ts')).sourceOf(new URL(url)) : undefined
  return source === undefined ? next(url, context) : { format: 'module', source, shortCircuit: true }
}
