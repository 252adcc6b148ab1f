import mau from 'vite-plugin-mau'
import solid from 'vite-plugin-solid'
import { serverSide } from '../shared/server-side.js'

export default {
  // Its own, so that it can run beside the others.
  cacheDir: 'node_modules/.vite',
  plugins: [
    mau({ framework: 'solid', components: { 'macro.name__kbd': './Key.jsx' } }),
    solid({ ssr: true }),
    serverSide('/server.jsx'),
  ],
}
