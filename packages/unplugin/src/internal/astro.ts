// What astro-mau builds on.

export type { Context } from '../bundlers/rollup.ts'
export { ViteBuild } from '../bundlers/vite.ts'
export type { Framework } from '../frameworks/framework.ts'
export { literal, stringLiteral } from '../module/literal.ts'
export { Page } from '../module/page.ts'
export { checkOptions } from '../options.ts'
export { requestOf, withSlashes } from '../request.ts'
export type { Build } from '../workshop/build.ts'
export { Inputs } from '../workshop/inputs.ts'
