import { copyFile, readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { extname, join, resolve } from 'node:path'

const TYPES = { 'mau-manual.pdf': 'application/pdf', 'mau-manual.epub': 'application/epub+zip' }
const TYPST = '@myriaddreamin/typst-ts-node-compiler'

/** A Vite plugin for the manual as a book. The server makes a file only when it is asked for, and a build makes both. */
export function downloads() {
  let root
  let project

  async function make(name) {
    if (name.endsWith('.pdf')) await installTypst()
    project ??= bookProject(root)
    const { assets, diagnostics } = await (await project).compile(`${root}/book.mau?${extname(name).slice(1)}`)
    const problems = diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column}  ${message}`)
    if (problems.length > 0) throw new Error(`${name} could not be made.\n${problems.join('\n')}`)
    return assets.find((file) => extname(file) === extname(name))
  }

  return {
    name: 'downloads',
    configResolved(config) {
      root = config.root
    },
    configureServer({ middlewares }) {
      for (const [name, type] of Object.entries(TYPES)) {
        middlewares.use(`/${name}`, (_request, response, next) => {
          const send = (bytes) => response.setHeader('content-type', type).end(bytes)
          make(name).then(readFile).then(send, next)
        })
      }
    },
    async writeBundle({ dir }) {
      if (this.environment.name !== 'client') return
      for (const name of Object.keys(TYPES)) await copyFile(await make(name), join(dir, name))
    },
  }
}

/** A project of its own, so that the site's headers get no numbers, and its pages do not wait for the book's index. */
async function bookProject(root) {
  const { createProject } = await import('@mau-js/compiler')
  const { default: book } = await import('@mau-js/book')
  const docs = resolve(root, '../docs')
  const config = join(root, 'mau.config.js')
  // The manual has examples of raw HTML, and two Japanese characters, for which a machine may have no font.
  const warnings = { 'raw-html': 'off', 'unprintable-character': 'off' }
  return createProject({ root: docs, allow: [resolve(root, '..')], config, plugins: [book()], warnings })
}

/** It weighs 50 MB, so a clone gets it with the first PDF, and not with `npm start`. */
async function installTypst() {
  try {
    createRequire(import.meta.url).resolve(TYPST)
  } catch {
    const { share } = await import(new URL('../../scripts/install.js', import.meta.url).href)
    await share('test/libraries')
  }
}
