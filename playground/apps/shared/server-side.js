/** In Vite's server, puts the app's server-side rendering into index.html, for the browser to hydrate. */
export function serverSide(entry) {
  return {
    name: 'server-side',
    async transformIndexHtml(page, { server }) {
      if (!server) return page
      const { head = '', body } = await (await server.ssrLoadModule(entry)).render()
      return page.replace('</head>', () => `${head}</head>`).replace('<!--app-->', () => body)
    },
  }
}
