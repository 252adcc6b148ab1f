import preact from '@preact/preset-vite'
import mau from 'vite-plugin-mau'
import { serverSide } from '../shared/server-side.js'

export default {
  plugins: [
    mau({ framework: 'preact', components: { 'macro.name__kbd': './Key.jsx' } }),
    preact(),
    serverSide('/server.jsx'),
  ],
}
