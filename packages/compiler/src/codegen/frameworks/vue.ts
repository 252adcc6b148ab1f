import type { Framework } from '../../framework.ts'
import { mapAttributes } from './html-attributes.ts'

export const vue: Framework = {
  name: 'Vue',
  dependency: 'vue',
  since: '3.4',
  languages: ['vue'],
  imports: (runtime) => `import { createPage } from ${runtime('vue.js')}`,
  attributes: mapAttributes,
  hasGlobalComponents: true,
}
