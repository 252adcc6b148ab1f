import preact from '@astrojs/preact'
import starlight from '@astrojs/starlight'
import { defineConfig } from 'astro/config'
import mau from 'astro-mau/starlight'

export default defineConfig({
  site: 'https://example.com',
  devToolbar: { enabled: false },
  integrations: [
    // Only the live block needs this.
    preact(),
    starlight({
      title: 'Tea',
      locales: { root: { label: 'English', lang: 'en' }, fr: { label: 'Français' } },
      plugins: [mau()],
    }),
  ],
})
