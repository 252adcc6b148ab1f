/** The sidebar, which is also the order of reading. A page is named after its file in ../docs or ./pages. */
export const CONTENTS = {
  Begin: ['start', 'showcase', 'editor'],
  Write: ['language', 'code', 'tables-maths-diagrams', 'links', 'migrating'],
  Build: ['bundlers', 'module', 'components', 'astro', 'next', 'apps', 'command'],
  Shape: ['styling', 'templates', 'restyled', 'extending', 'running-code', 'targets'],
  'Look up': ['options', 'configuration', 'nodes', 'safety', 'performance', 'architecture'],
}
