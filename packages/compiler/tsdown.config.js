import { fewChunks, library } from '../../tsdown.base.js'

export default [
  library(
    ['src/index.ts', 'src/internal/*.ts'],
    fewChunks({
      host: ['src/internal/host.ts'],
      compiler: ['src/internal/host.ts', 'src/compile.ts', 'src/pipeline.ts'],
    }),
  ),
  library(
    [
      'src/runtime/{react,react-server,react-client,preact,vue,svelte,solid,packed-blocks,edits,tabs}.ts',
      'src/runtime/routers/*.ts',
    ],
    {
      outDir: 'dist/runtime',
      platform: 'neutral',
      target: 'es2022',
      dts: false,
      copy: 'src/runtime/*.svelte',
    },
  ),
]
