import { dirname, isAbsolute, relative } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import type { Component } from './convert/component-names.ts'
import { type Dialect, FLAVOUR_NAMES } from './flavour.ts'

/** A folder of pages and the URL that it is served at, or the URL of each page. */
export type Links = { folder: string; prefix: string; suffix: string } | Map<string, string>

export interface NewConfig {
  /** Its paths start in its folder. */
  file: string
  dialect: Dialect
  /** Where the ids of the headers come from, if there are headers. */
  ids: 'built' | 'rule' | undefined
  links: Links | undefined
  hasTypography: boolean
  components: ReadonlyMap<string, Component>
}

const NEW_EXTENSIONS: Record<string, string> = { vitepress: 'vue', starlight: 'astro' }

const quoted = (text: string) => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`
const keyOf = (name: string) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name))

/** The options that the new pages need, as lines of JavaScript that work as they are. */
export function optionLines({ file, dialect, ids, links, hasTypography, components }: NewConfig): string[] {
  const folder = dirname(file)
  const pathTo = (path: string) =>
    withSlashes(relative(folder, path))
      .replace(/^(?!\.\.\/)/, './')
      .replace(/^\.\/$/, '.')
  const lines: string[] = []
  const why =
    ids === 'built'
      ? 'with the ids in the pages, the anchors of the old build'
      : `for the default ids of ${FLAVOUR_NAMES[dialect.flavour]}`
  if (ids) lines.push(`headerId: 'slug', // ${why}`)
  if (links instanceof Map) {
    const entries = [...links].map(
      ([page, url]) => `    ${quoted(withSlashes(relative(folder, page)))}: ${quoted(url)},`,
    )
    lines.push('links: (path) =>', '  ({', ...entries, '  })[path],')
  } else if (links) {
    lines.push(
      `links: { folder: ${quoted(pathTo(links.folder))}, prefix: ${quoted(links.prefix)}, suffix: '${links.suffix}' }, // the pages' URLs`,
    )
  }
  if (hasTypography) lines.push('typography: true, // curly quotes and dashes, as before')

  const entries = [...components]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([selector, { was, source, props }]) => {
      const guess = `./components/${was.replace(/[^\w.-]/g, '')}.${NEW_EXTENSIONS[dialect.flavour] ?? 'jsx'}`
      const typed = [...props]
        .filter(([, type]) => type !== 'string')
        .map(([name, type]) => `${keyOf(name)}: '${type}'`)
      const { from, export: name } = source && 'from' in source ? source : { from: guess, export: 'default' }
      const fields = [
        source && 'global' in source
          ? `global: ${quoted(source.global)}`
          : `from: ${quoted(isAbsolute(from) ? pathTo(from) : from)}`,
        name !== 'default' && `export: ${quoted(name)}`,
        typed.length > 0 && `props: { ${typed.join(', ')} }`,
      ]
      const entry = `${quoted(selector)}: { ${fields.filter(Boolean).join(', ')} },`
      return source ? `  ${entry}` : `  // ${entry} // you must write this one, for ${was}`
    })
  return entries.length > 0 ? [...lines, 'components: {', ...entries, '},'] : lines
}
