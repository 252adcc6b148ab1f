import { plugin } from '../../tsdown.base.js'

export default plugin(
  { index: 'src/index.ts', nuxt: 'src/nuxt/module.ts', vitepress: 'src/vitepress/index.ts' },
  { copy: ['../core/dist/style.css', 'src/vitepress/vitepress.css'] },
)
