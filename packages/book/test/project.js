import { relative } from 'node:path'
import book from '@mau-js/book'
import { createProject } from '@mau-js/compiler'
import { folderWith, writeFiles } from '../../../test/support/folder.js'

/** A project of these files in a temporary folder, with the plugin. */
export async function projectOf(files, options = {}) {
  const root = folderWith(files)
  const project = await createProject({ root, cache: false, headerId: 'slug', plugins: [book()], ...options })
  const load = async (path) => import(`data:text/javascript,${encodeURIComponent((await project.compile(path)).code)}`)
  return {
    root,
    project,
    write: (more) => writeFiles(root, more),
    load,
    html: async (path) => (await load(path)).html.replace(/\n<style>.*<\/style>$/s, ''),
    problems: async (path) =>
      (await project.read(path)).diagnostics.map(({ file, line, code, message, hint }) =>
        [`${relative(root, file)}:${line}`, code, message, hint ?? []].flat().join(' '),
      ),
  }
}

export const textOf = (html) => html.replace(/<[^>]+>/g, '')
export const linksIn = (html) =>
  Array.from(html.matchAll(/<a href="([^"]*)">(.*?)<\/a>/g), ([, url, text]) => `${textOf(text)} -> ${url}`)
