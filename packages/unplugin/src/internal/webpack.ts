// This folder is for the adapters of Mau for JavaScript, which are released together with this package.
// It is not public, and may change in any release.

export type { Publisher } from '../bundlers/webpack/assets.ts'
export { DocumentLoader, type Integration, type Loaded, type Loader } from '../bundlers/webpack/loader.ts'
