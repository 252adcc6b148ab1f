// This folder is for the adapters of Mau for JavaScript, which are released together with this package.
// It is not public, and may change in any release.
export type { Build, Bundler } from '../bundlers/bundler.ts'
export { type Loader, WebpackBuild } from '../bundlers/webpack.ts'
export { react } from '../frameworks/react.ts'
export { checkOptions } from '../options.ts'
export { digestOf } from '../project/inputs.ts'
export { livePath, relativeSpecifier } from '../request.ts'
