import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderWith, REPOSITORY } from './folder.js'

/** A copy of one of the playground's apps, with the page that they share. */
export function copyOfApp(name) {
  const folder = folderWith()
  const filter = (path) => !/[\\/](?:node_modules|dist|out|\.next|\.astro)$/.test(path)
  for (const part of [name, 'shared'])
    cpSync(join(REPOSITORY, 'playground/apps', part), join(folder, part), { recursive: true, filter })
  return join(folder, name)
}

export function edit(file, from, to) {
  const text = readFileSync(file, 'utf8')
  if (!text.includes(from)) throw new Error(`${file} does not hold "${from}".`)
  writeFileSync(
    file,
    text.replace(from, () => to),
  )
}
