// This folder is for the other packages of Mau for JavaScript, which are released together with this one.
// It is not public, and may change in any release.
export { Compiler, type Rendered } from '../compiler.ts'
export type { Compilation } from '../document.ts'
export { ResultCache, type ResultStore } from '../prepare/cache.ts'
export type { HighlightJob, HighlightResult } from '../prepare/highlight/job.ts'
export { highlightHere, type Services } from '../prepare/services.ts'
export type { Override, Rendering } from '../render/rendering.ts'
