import react from '@astrojs/react'
import { defineConfig } from 'astro/config'
import mau from 'astro-mau'

export default defineConfig({
  devToolbar: { enabled: false },
  integrations: [
    react(),
    mau({
      components: { 'macro.name__kbd': './src/components/Key.astro' },
      links: { folder: 'src/content/notes', prefix: '/notes/' },
    }),
  ],
})
