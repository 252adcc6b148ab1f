import { library, plugin } from '../../tsdown.base.js'

export default [
  plugin(['src/{index,module,starlight}.ts']),
  library(
    ['src/runtime/{page,copy,images,loaders}.ts', 'src/runtime/starlight/{code,components,loaders,middleware}.ts'],
    {
      outDir: 'dist/runtime',
      platform: 'neutral',
      target: 'es2022',
      dts: false,
      deps: { skipNodeModulesBundle: true, neverBundle: [/^(?:astro|virtual):/, /^@astrojs\//, /\.css$/] },
      copy: { from: 'src/runtime/starlight/*.css', to: 'dist/runtime/starlight' },
    },
  ),
]
