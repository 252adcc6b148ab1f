// This folder is for the adapters of Mau for JavaScript, which are released together with this package.
// It is not public, and may change in any release.

export { type Loader, WebpackBuild } from '../bundlers/webpack.ts'
export { react } from '../frameworks/react.ts'
export { checkOptions } from '../options.ts'
export type { Bundler } from '../project/bundler.ts'
export { livePath, relativeSpecifier } from '../request.ts'
export type { Build } from '../workshop/build.ts'
export { digestOf } from '../workshop/inputs.ts'
