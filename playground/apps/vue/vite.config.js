import vue from '@vitejs/plugin-vue'
import mau from 'vite-plugin-mau'
import { serverSide } from '../shared/server-side.js'

export default {
  // Its own, so that it can run beside the others.
  cacheDir: 'node_modules/.vite',
  plugins: [mau({ framework: 'vue', components: { 'macro.name__kbd': './Key.vue' } }), vue(), serverSide('/server.js')],
}
