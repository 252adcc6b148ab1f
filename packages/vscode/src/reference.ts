import { basename, dirname, extname, relative, sep } from 'node:path'

export const isPicture = (path: string): boolean => /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp)$/i.test(path)

/** The lines around the cursor. */
export interface Surroundings {
  above: string
  line: string
}

/** A snippet that shows each picture and links to each other file, from the document `from`. */
export function referencesTo(files: string[], from: string, { above, line }: Surroundings): string {
  const isAlone = line === ''
  const references = files.map((file, index) => {
    const name = basename(file, extname(file)).replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    const both = `${urlOf(file, from)}, "\${${index + 1}:${name.trim()}}"`
    if (!isPicture(file)) return `[link](${both})`
    return isAlone ? `<< image:${both}` : `[image](${both})`
  })
  // Straight after a paragraph, an include would be a part of it. A title belongs there.
  const gap = isAlone && isPicture(files[0] ?? '') && /^(?!\.[^.])\s*\S/.test(above) ? '\n' : ''
  return gap + references.join(isAlone ? '\n\n' : ' ')
}

/** With nothing in it that an argument, a URL or a snippet gives a meaning to. */
function urlOf(file: string, from: string): string {
  const path = relative(dirname(from), file).replaceAll(sep, '/')
  const encode = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`
  const url = path.replace(/[ "#$%(),=?\\`{}]/g, encode)
  return url.startsWith('../') ? url : `./${url}`
}
