import type { Framework } from '../../framework.ts'
import { mapAttributes } from './html-attributes.ts'

export const svelte: Framework = {
  name: 'Svelte',
  dependency: 'svelte',
  since: '5.3',
  languages: ['svelte'],
  imports: (runtime) =>
    [
      `import { createPage as _withView } from ${runtime('svelte.js')}`,
      `import _View from ${runtime('Page.svelte')}`,
      'const createPage = (page, hot) => _withView(page, hot, _View)',
    ].join('\n'),
  attributes: mapAttributes,
  showsBareHtml: true,
}
