// This folder is for the other packages of Mau for JavaScript, which are released together with this one.
// It is not public, and may change in any release.
export type { Compilation } from '../document.ts'
export { builtBy, documentContext } from '../document-context.ts'
export type { Settings } from '../options/settings.ts'
export { Pipeline, type Rendered } from '../pipeline.ts'
export { idsInHtml, ownSymbols, symbolsOf } from '../plugins/symbols.ts'
export { ResultCache, type ResultStore } from '../prepare/cache.ts'
export { distrustProjects, provideLibraries } from '../prepare/libraries.ts'
export type { Override, Rendering, Target } from '../render/rendering.ts'
export { BUILT_IN_TARGETS, findTarget } from '../targets/find-target.ts'
export { parseSelector, rank, type Selector, selects } from '../templates/selector.ts'
