export {
  blame,
  errorAt,
  formatDiagnostic,
  formatPlace,
  MauError,
  messageAt,
  notesOf,
  type Warn,
} from '../diagnostics/diagnostic.ts'
export type { Edit, Fix } from '../diagnostics/fix.ts'
export { didYouMean } from '../diagnostics/nearest.ts'
export { firstOf, inSourceOrder } from '../diagnostics/recovery.ts'
export { atLevels, Reporter } from '../diagnostics/reporter.ts'
export { type SourceFile, Span, startOfFile } from '../source/source-file.ts'
