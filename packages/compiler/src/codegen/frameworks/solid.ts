import type { Framework } from '../../framework.ts'
import { isHandler, mapAttributes } from './html-attributes.ts'

export const solid: Framework = {
  name: 'Solid',
  dependency: 'solid-js',
  since: '1.9',
  languages: ['tsx', 'jsx'],
  imports: (runtime) => `import { createPage } from ${runtime('solid.js')}`,
  attributes: (written, isSvg) => mapAttributes(written, isSvg, (_, name) => (isHandler(name) ? undefined : name)),
}
