import { withMau } from 'vite-plugin-mau/vitepress'

export default withMau({
  title: 'Tea',
  lastUpdated: true,
  sitemap: { hostname: 'https://tea.example' },
  markdown: { headers: true, container: { warningLabel: 'MIND' } },
  themeConfig: {
    search: { provider: 'local' },
    externalLinkIcon: true,
    editLink: { pattern: 'https://tea.example/edit/:path' },
    sidebar: [
      { text: 'In Mau', link: '/guide/brewing' },
      { text: 'In Markdown', link: '/guide/twin' },
      { text: 'Only in Mau', link: '/guide/more' },
    ],
  },
})
