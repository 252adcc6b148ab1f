import { plugin } from '../../tsdown.base.js'

export default plugin({
  index: 'src/index.ts',
  plugin: 'src/plugin.ts',
  next: 'src/next/config.ts',
  'next-loader': 'src/next/loader.ts',
  'next-host': 'src/next/host.ts',
  stylesheet: 'src/next/stylesheet.ts',
  'client-boundary': 'src/next/client-boundary.ts',
})
