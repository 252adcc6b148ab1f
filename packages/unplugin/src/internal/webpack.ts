// This folder is for the adapters of Mau for JavaScript, which are released together with this package.
// It is not public, and may change in any release.
export { type Loader, WebpackBuild } from '../bundlers/webpack.ts'
export { checkOptions } from '../options.ts'
