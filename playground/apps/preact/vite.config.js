import preact from '@preact/preset-vite'
import mau from 'vite-plugin-mau'
import { serverSide } from '../shared/server-side.js'

export default {
  // Its own, so that it can run beside the others.
  cacheDir: 'node_modules/.vite',
  // The repository has two copies: the site's, and the one beside the preset.
  resolve: { dedupe: ['preact'] },
  plugins: [
    mau({ framework: 'preact', components: { 'macro.name__kbd': './Key.jsx' } }),
    preact(),
    serverSide('/server.jsx'),
  ],
}
