import react from '@vitejs/plugin-react'
import mau from 'vite-plugin-mau'
import { serverSide } from '../shared/server-side.js'

export default {
  // Its own, so that it can run beside the others.
  cacheDir: 'node_modules/.vite',
  plugins: [
    mau({ framework: 'react', components: { 'macro.name__kbd': './Key.jsx' } }),
    react(),
    serverSide('/server.jsx'),
  ],
}
