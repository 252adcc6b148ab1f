import { fewChunks, library, plugin } from '../../tsdown.base.js'

export default [
  plugin(
    ['src/{index,vite,rollup,rolldown,webpack,rspack,esbuild,bun}.ts', 'src/internal/*.ts', 'src/speed/worker.ts'],
    fewChunks({ plugin: ['src/vite.ts'] }),
  ),
  library(['src/runtime/{react,react-server,react-client,preact,vue,svelte,solid,usual-blocks}.ts'], {
    outDir: 'dist/runtime',
    platform: 'neutral',
    target: 'es2022',
    dts: false,
    copy: 'src/runtime/Page.svelte',
  }),
]
