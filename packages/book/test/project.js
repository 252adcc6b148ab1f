import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import book from '@mau-js/book'
import { createProject } from '@mau-js/compiler'
import { onTestFinished } from 'vitest'

/** A project of these files in a temporary folder, with the plugin. */
export async function projectOf(files, options = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'mau-book-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  for (const file of Object.entries(files)) write(...file)
  const project = await createProject({ root, cache: false, headerId: 'slug', plugins: [book()], ...options })
  const load = async (path) => import(`data:text/javascript,${encodeURIComponent((await project.compile(path)).code)}`)
  return {
    root,
    project,
    write,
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
