import { svelte } from '@sveltejs/vite-plugin-svelte'
import mau from 'vite-plugin-mau'
import { serverSide } from '../shared/server-side.js'

export default {
  // Its own, so that it can run beside the others.
  cacheDir: 'node_modules/.vite',
  plugins: [
    mau({ framework: 'svelte', components: { 'macro.name__kbd': './Key.svelte' } }),
    svelte({ configFile: false }),
    serverSide('/server.js'),
  ],
}
