import { defineConfig } from '@mau-js/core'
import { exampleEngine, showExamples } from './plugins/examples.js'
import reference from './plugins/reference.js'

export default defineConfig({
  // Documents come from ../docs and ./pages, and stand side by side in the site.
  links: (path) => path.replace(/^.*\//, '').replace(/\.mau$/, '.html'),
  failOnWarning: true,
  headerId: 'slug',
  headerLinks: true,
  tocDepth: 2,
  templates: { paths: ['templates'] },
  plugins: [reference],
  filters: [showExamples],
  engines: { example: exampleEngine },
})
