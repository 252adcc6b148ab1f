import { defineConfig } from '@mau-js/core'
import examples from '@mau-js/examples'
import reference from './plugins/reference.js'
import results from './plugins/results.js'
import tables from './plugins/tables.js'

export default defineConfig({
  // Documents come from ../docs and ./pages, and stand side by side in the site.
  links: (path) => path.replace(/^.*\//, '').replace(/\.mau$/, '.html'),
  exclude: ['apps/**'],
  failOnWarning: true,
  framework: 'preact',
  headerId: 'slug',
  headerLinks: true,
  tocDepth: 2,
  templates: { paths: ['templates'] },
  plugins: [examples(), reference, results, tables],
})
