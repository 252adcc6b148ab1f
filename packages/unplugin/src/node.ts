// For `node --import unplugin-mau/node`. Node's synchronous hooks cannot wait for a config or a highlighter.
import { register } from 'node:module'

register('./internal/node-hooks.js', import.meta.url)
