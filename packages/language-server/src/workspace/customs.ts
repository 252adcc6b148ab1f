import { relative, resolve } from 'node:path'
import type { Context } from '@mau-js/compiler/internal/host'
import { isFile, liesIn } from '@mau-js/core/internal/files'
import { readName } from '@mau-js/core/internal/syntax'

/** A word that means something because one of the project's templates or components is chosen by it. */
export interface Custom {
  kind: 'macro' | 'include' | 'subtype' | 'tag'
  name: string
  /** Such as `the template macro.name__kbd`. */
  origin: string
  file: string | undefined
}

export function customsOf({ templates, config }: Context): Custom[] {
  const inFolders = templates.files.map((file) => {
    const folder = templates.folders.find((one) => liesIn(one, file)) ?? config.root
    return {
      what: 'template',
      name: relative(folder, file)
        .replace(/[\\/]/g, '.')
        .replace(/\.\w+$/, ''),
      file,
    }
  })
  const inConfig = Object.keys(config.core.templates?.custom ?? {}).map((name) => {
    return { what: 'template', name: name.replace(/\.(?:html|j2)$/, ''), file: undefined }
  })
  const components = Object.entries(config.bundler.components ?? {}).map(([name, option]) => {
    const module = typeof option === 'string' ? option : (option.from ?? '')
    return { what: 'component', name, file: [resolve(config.root, module)].find(isFile) }
  })
  return [...inFolders, ...inConfig, ...components].flatMap(({ what, name, file }) => {
    const read = readName(name, false)
    if (!('selector' in read)) return []
    const { type, field, subtype, tags } = read.selector
    const custom = (kind: Custom['kind'], word: string) => ({ kind, name: word, origin: `the ${what} ${name}`, file })
    return [
      ...(field && (type === 'macro' || type === 'include') ? [custom(type, field)] : []),
      ...(subtype ? [custom('subtype', subtype)] : []),
      ...tags.map((tag) => custom('tag', tag)),
    ]
  })
}
