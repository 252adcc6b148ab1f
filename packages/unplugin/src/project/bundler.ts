import type { Diagnostic } from '@mau-js/core'
import type { Inputs } from '../workshop/inputs.ts'

/** What loading one module needs from the bundler that asked for it. */
export interface Bundler {
  /** Is told all that the module depends on, also when it could not be compiled. */
  watch(inputs: Inputs): void
  warn(warning: Diagnostic, fails: boolean): void
  /** A statement that declares `name` as the address at which the file is published. */
  declareAsset(name: string, file: string): string
  /** Whether a package or an alias leads anywhere. */
  canResolve(specifier: string, importer: string): Promise<boolean>
}
