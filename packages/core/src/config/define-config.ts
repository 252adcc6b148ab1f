import type { MauOptions } from '../options/options.ts'

/** Gives `mau.config.ts` its types. */
export function defineConfig(options: MauOptions): MauOptions {
  return options
}
