import { basename, join } from 'node:path'
import { Project } from '@mau-js/compiler/internal/host'
import { folderWith } from '../../../test/support/folder.js'

const declareAsset = (name, file) => `const ${name} = '/assets/${basename(file)}'`

/** The exports of `a.mau` among these files, with the URLs in its HTML and the codes of its diagnostics. */
export async function compiled(files, { options = {}, host = {}, view = 'page', prepare } = {}) {
  const root = folderWith(files)
  prepare?.(root)
  const project = new Project(options, { root, declareAsset, publicFolder: join(root, 'public'), ...host })
  const resolveImport = async (specifier) =>
    specifier.startsWith('~/') ? join(root, 'src', specifier.slice(2)) : undefined
  const { code, diagnostics } = await project.compile({ file: join(root, 'a.mau'), view, block: 0 }, { resolveImport })
  const module = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`)
  const urls = Array.from(module.html?.matchAll(/(?:href|src|poster|srcset)="([^"]*)"/g) ?? [], ([, url]) => url)
  return { ...module, urls, codes: diagnostics.map(({ code }) => code) }
}
