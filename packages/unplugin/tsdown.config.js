import { fewChunks, plugin } from '../../tsdown.base.js'

export default plugin(
  ['src/{index,vite,rollup,rolldown,webpack,rspack,rsbuild,esbuild,bun,node}.ts', 'src/internal/*.ts'],
  fewChunks({ plugin: ['src/vite.ts'] }),
)
