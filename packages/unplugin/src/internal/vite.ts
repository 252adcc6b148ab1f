// For a framework on top of Vite.
export { textOf } from '../bundlers/diagnostics.ts'
export { ASSET_ID, fileOfAsset } from '../bundlers/rollup/assets.ts'
export type { Errors } from '../bundlers/rollup/module.ts'
export { rollupPlugin } from '../bundlers/rollup/plugin.ts'
export { VITE_CLIENT } from '../bundlers/vite/alt-click.ts'
export type { Integration } from '../bundlers/vite/integration.ts'
export { vitePlugin } from '../bundlers/vite/plugin.ts'
export { HAS_PARAMETERS, NOT_A_PAGE } from '../hosts/routes.ts'
