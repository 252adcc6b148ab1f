/** The sidebar, which is also the order of reading. A page is named after its file in ../docs or ./pages. */
export const CONTENTS = {
  Start: ['start', 'markdown', 'editors', 'showcase', 'editor'],
  Write: ['language', 'code', 'tables-maths-diagrams', 'links', 'examples', 'running-code', 'migrating'],
  'Build a site': ['bundlers', 'module', 'components', 'styling', 'recipes', 'apps'],
  'Use a framework': ['astro', 'starlight', 'next', 'sveltekit', 'nuxt', 'frameworks'],
  'Publish elsewhere': ['books', 'command', 'targets'],
  Customise: ['configuration', 'templates', 'restyled', 'plugins', 'extending'],
  Reference: ['options', 'diagnostics', 'nodes', 'safety', 'performance', 'architecture'],
}
