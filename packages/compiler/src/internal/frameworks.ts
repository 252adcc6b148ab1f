// Apart from the rest, since only component mode loads it.
export { importsAhead } from '../codegen/components/imports-ahead.ts'
export { hasDefaultExport } from '../codegen/components/live-module.ts'
export { chooseFramework } from '../codegen/frameworks/choose.ts'
export { react } from '../codegen/frameworks/react.ts'
export { svelte } from '../codegen/frameworks/svelte.ts'
export { vue } from '../codegen/frameworks/vue.ts'
