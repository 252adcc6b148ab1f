import vue from '@vitejs/plugin-vue'
import mau from 'vite-plugin-mau'
import { serverSide } from '../shared/server-side.js'

export default {
  plugins: [mau({ framework: 'vue', components: { 'macro.name__kbd': './Key.vue' } }), vue(), serverSide('/server.js')],
}
