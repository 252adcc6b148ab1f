import { vitePressSidebar } from '@mau-js/book/sidebar'
import { withMau } from 'vite-plugin-mau/vitepress'

export default withMau({
  title: 'On Tea',
  rewrites: { 'book.md': 'index.md' },
  themeConfig: { sidebar: await vitePressSidebar('book.mau') },
})
