// The server of Next.js asks the web for its newest version, and has no setting against that.
const { fetch } = globalThis

globalThis.fetch = async (request, options) => {
  const { hostname } = new URL(request.url ?? request)
  if (!['127.0.0.1', 'localhost', ''].includes(hostname)) throw new Error('The tests are offline.')
  return fetch(request, options)
}
