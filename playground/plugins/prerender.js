import { existsSync } from 'node:fs'
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { basename, extname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

const TYPES = { '.html': 'text/html', '.json': 'application/json' }

/**
 * A Vite plugin that makes a static site. `entry` exports `files`: for the name of each file, a function from the
 * text of index.html to the file's content. The server calls one at each request, and a build calls them all.
 */
export function prerender(entry) {
  return {
    name: 'prerender',
    config: () => ({
      builder: {},
      environments: { ssr: { build: serverBuild(entry) } },
      experimental: { renderBuiltUrl: (file, { ssr }) => (ssr ? file : undefined) },
    }),
    configureServer(server) {
      server.watcher.add(resolve(server.config.root, '../docs'))
      return () => {
        server.middlewares.use((request, response, next) => serve(server, entry, request, response, next).catch(next))
      }
    },
    configurePreviewServer({ config, middlewares }) {
      const site = resolve(config.root, config.build.outDir)
      return () => {
        middlewares.use(async (request, response, next) => {
          if (existsSync(join(site, nameOf(request)))) return next()
          response.writeHead(404, { 'content-type': 'text/html' }).end(await readFile(join(site, '404.html')))
        })
      }
    },
    buildApp: writeSite,
  }
}

function serverBuild(entry) {
  const output = { entryFileNames: 'files.mjs', chunkFileNames: '[name]-[hash].mjs' }
  return { emitAssets: true, copyPublicDir: false, rolldownOptions: { input: entry, output } }
}

/** `/start` is `start.html`, as on most hosts. */
function nameOf({ url }) {
  const name = new URL(url, 'http://localhost').pathname.replace(/\/$/, '/index').slice(1)
  return extname(name) ? name : `${name}.html`
}

async function serve(server, entry, request, response, next) {
  const name = nameOf(request)
  const type = TYPES[extname(name)] ?? (request.headers.accept?.includes('text/html') && 'text/html')
  if (!type) return next()
  const shell = await server.transformIndexHtml('/index.html', await readShell(server.config.root))
  let content
  try {
    const { files } = await server.ssrLoadModule(entry)
    if (!files.has(name)) {
      return response.writeHead(404, { 'content-type': 'text/html' }).end(await files.get('404.html')(shell))
    }
    if (request.method !== 'HEAD') content = await files.get(name)(shell)
  } catch (error) {
    if (type !== 'text/html') throw error
    const { logger } = server.config
    if (!logger.hasErrorLogged(error)) logger.error(error.stack || error.message, { error })
    // The empty page imports the document too, so Vite shows the error there, and reloads it when that is fixed.
    response.statusCode = 500
    content = shell.replace(
      '<!--page-->',
      `<article data-page="${encodeURIComponent(basename(name, '.html'))}"></article>`,
    )
  }
  response.setHeader('content-type', `${type}; charset=utf-8`).end(content)
}

async function writeSite(builder) {
  const { client, ssr } = builder.environments
  const { root, cacheDir } = builder.config
  const site = resolve(root, client.config.build.outDir)
  await mkdir(cacheDir, { recursive: true })
  const scratch = await mkdtemp(join(cacheDir, 'prerender-'))
  try {
    // The documents come first, since that is where a build fails.
    ssr.config.build.outDir = scratch
    await builder.build(ssr)
    await builder.build(client)
    const shell = await readShell(site)
    const { files } = await import(pathToFileURL(join(scratch, 'files.mjs')))
    for (const [name, render] of files) await writeFile(join(site, name), await render(shell))
    await cp(join(scratch, 'assets'), join(site, 'assets'), { recursive: true })
  } finally {
    await rm(scratch, { recursive: true })
  }
}

const readShell = (folder) => readFile(join(folder, 'index.html'), 'utf8')
