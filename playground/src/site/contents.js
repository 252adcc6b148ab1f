/** The sidebar, which is also the order of reading. A page is named after its file in ../docs or ./pages. */
export const CONTENTS = {
  Begin: ['start', 'showcase', 'editor'],
  Write: ['language', 'code', 'tables-maths-diagrams', 'links', 'editors', 'markdown', 'migrating'],
  Build: ['bundlers', 'module', 'components', 'recipes', 'apps', 'command'],
  Hosts: ['astro', 'starlight', 'next', 'sveltekit', 'nuxt', 'frameworks'],
  Shape: ['styling', 'templates', 'restyled', 'plugins', 'extending', 'running-code', 'examples', 'targets'],
  'Look up': ['options', 'configuration', 'diagnostics', 'nodes', 'safety', 'performance', 'architecture'],
}
