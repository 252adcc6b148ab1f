import { existsSync, readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { basename, dirname, extname, join } from 'node:path'
import { afterAll, vi } from 'vitest'

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}
const running = new Set()

afterAll(() => Promise.all([...running].map((server) => server.close())))

/** A server stops when its `close` is called, or else when the test file ends. */
function started(url, stop, more) {
  const server = { url, ...more, close: async () => running.delete(server) && stop() }
  running.add(server)
  return server
}

/** Serves a built site under a base path, as a static host would. */
export async function serveFolder(folder, base = '/') {
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, 'http://localhost')
    const path = join(folder, decodeURIComponent(pathname.slice(base.length)))
    const file = [path, join(path, 'index.html'), `${path}.html`].find(
      (one) => existsSync(one) && statSync(one).isFile(),
    )
    if (!file || !`${pathname}/`.startsWith(base)) {
      const notFound = join(folder, '404.html')
      return response
        .writeHead(404, { 'content-type': 'text/html' })
        .end(existsSync(notFound) ? readFileSync(notFound) : '')
    }
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' }).end(readFileSync(file))
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  return started(`http://127.0.0.1:${server.address().port}${base}`, () => server.close().closeAllConnections())
}

/** `entry` is that of another Vite than the repository's. */
export async function startVite(root, config = {}, entry = 'vite') {
  const { createServer: createVite } = await import(entry)
  const defaults = { root, logLevel: 'silent', cacheDir: join(root, 'node_modules/.vite') }
  const vite = await createVite({ ...defaults, ...config, server: { host: '127.0.0.1', port: 0, ...config.server } })
  await vite.listen()
  return started(vite.resolvedUrls.local[0], () => vite.close(), { vite })
}

/** The watcher starts in the background, and misses an edit to a file that it has not reached yet. */
export function untilWatched(vite, files) {
  const isWatched = (file) => vite.watcher.getWatched()[dirname(file)]?.includes(basename(file))
  return vi.waitUntil(() => files.every(isWatched), 60_000)
}

/** `bundler` is 'webpack' or 'rspack'. */
export async function startDevServer(bundler, config) {
  const rspack = bundler === 'rspack'
  const { default: compile } = await (rspack ? import('@rspack/core') : import('webpack'))
  const Server = rspack
    ? (await import('@rspack/dev-server')).RspackDevServer
    : (await import('webpack-dev-server')).default
  const compiler = compile({ mode: 'development', stats: 'none', infrastructureLogging: { level: 'none' }, ...config })
  const client = { logging: 'none', overlay: { errors: true, warnings: false } }
  const options = { host: '127.0.0.1', port: 0, hot: true, static: { directory: config.context, watch: false }, client }
  const server = new Server(options, compiler)
  await server.start()
  return started(`http://127.0.0.1:${server.server.address().port}/`, () => server.stop())
}
