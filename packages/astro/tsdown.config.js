import { library, plugin } from '../../tsdown.base.js'

export default [
  plugin(['src/{index,module}.ts']),
  library(['src/runtime/{page,copy}.ts'], {
    outDir: 'dist/runtime',
    platform: 'neutral',
    target: 'es2022',
    dts: false,
    copy: 'src/runtime/Copy.astro',
  }),
]
