import { plugin } from '../../tsdown.base.js'

export default plugin({ index: 'src/index.ts', nuxt: 'src/nuxt/module.ts' })
