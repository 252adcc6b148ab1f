export { blame, errorAt, formatPlace, notesOf } from '../diagnostics/diagnostic.ts'
export { didYouMean } from '../diagnostics/nearest.ts'
export { Reporter } from '../diagnostics/reporter.ts'
export { Span, startOfFile } from '../source/source-file.ts'
