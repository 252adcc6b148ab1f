import mau from 'vite-plugin-mau'
import { downloads } from './plugins/downloads.js'
import { prerender } from './plugins/prerender.js'

export default {
  // Every URL in the site is relative, so one build works under any path.
  base: './',
  appType: 'mpa',
  plugins: [mau(), prerender('/src/site/files.js'), downloads()],
  oxc: { jsx: { importSource: 'preact' } },
  worker: { format: 'es' },
  // The example apps have pages and configs of their own. Shiki's grammars are many, and fine as they are.
  optimizeDeps: {
    entries: ['index.html', 'src/editor/worker.js'],
    include: ['preact/hooks', 'preact/jsx-dev-runtime'],
    exclude: ['shiki'],
  },
  build: {
    // For older browsers Vite would rewrite `light-dark()` into a form that the theme switch does not reach.
    cssTarget: ['chrome123', 'firefox125', 'safari17.5'],
    // The large chunks are grammars and Graphviz, which only the editor loads, and only when its text needs them.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
}
