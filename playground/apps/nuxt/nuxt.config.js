export default {
  compatibilityDate: '2026-01-01',
  modules: ['vite-plugin-mau/nuxt'],
  css: ['vite-plugin-mau/style.css'],
}
