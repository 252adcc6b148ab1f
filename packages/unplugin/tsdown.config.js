import { plugin } from '../../tsdown.base.js'

export default plugin(['src/{index,vite,rollup,rolldown,webpack,rspack,esbuild,bun}.ts', 'src/internal/*.ts'])
