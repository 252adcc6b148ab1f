import { createRequire } from 'node:module'
import { join } from 'node:path'

/** Whether this Next.js lets a rule of Turbopack's go by an import's query. One that cannot be found counts as new. */
export function hasTurbopackRules(version: string | undefined): boolean {
  const [major = Infinity, minor = 0] = version?.split('.').map(Number) ?? []
  return major > 16 || (major === 16 && minor >= 2)
}

/** Of the program that is running, if it is Next.js, else of the app. */
export function versionOfNext(): string | undefined {
  for (const from of [process.argv[1] ?? '', join(process.cwd(), 'package.json')]) {
    try {
      return createRequire(from)('next/package.json').version
    } catch {
      // It is not installed there.
    }
  }
  return undefined
}
