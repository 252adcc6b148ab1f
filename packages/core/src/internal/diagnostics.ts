export { blame, errorAt, formatPlace } from '../diagnostics/diagnostic.ts'
export { didYouMean } from '../diagnostics/nearest.ts'
export { Reporter } from '../diagnostics/reporter.ts'
export { SourceFile, Span } from '../input/source-file.ts'
