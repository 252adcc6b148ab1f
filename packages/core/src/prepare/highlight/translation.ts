import { toRegExpDetails } from 'oniguruma-to-es'
import { digest } from '../../tree/digest.ts'

export type Translation = ReturnType<typeof toRegExpDetails>

export function keyOfPattern(pattern: string): string {
  return digest(pattern, 16)
}

/** With Shiki's own settings, and for one version of JavaScript, so that every machine gives the same result. */
export function translate(pattern: string): Translation {
  return toRegExpDetails(pattern, {
    target: 'ES2024',
    global: true,
    hasIndices: true,
    lazyCompileLength: 3000,
    rules: {
      allowOrphanBackrefs: true,
      asciiWordBoundaries: true,
      captureGroup: true,
      recursionLimit: 5,
      singleline: true,
    },
  })
}
