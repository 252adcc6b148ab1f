import type { Framework } from '../../framework.ts'
import { isHandler, mapAttributes } from './html-attributes.ts'

export const preact: Framework = {
  name: 'Preact',
  dependency: 'preact',
  since: '10.19',
  languages: ['tsx', 'jsx'],
  imports: (runtime) => `import { createPage } from ${runtime('preact.js')}`,
  attributes: (written, isSvg) =>
    mapAttributes(written, isSvg, (_, name) =>
      isHandler(name) ? undefined : name === 'checked' ? 'defaultChecked' : name,
    ),
}
