import { type Zippable, zipSync } from 'fflate'
import type { About } from './about.ts'
import type { Resource } from './resource.ts'
import { element, xmlFile } from './xml.ts'

const FOLDER = 'EPUB'
const PACKAGE = `${FOLDER}/package.opf`
const COMPRESSED = /^image\/(?!svg|bmp)/

/** The ZIP file. `spine` is the pages in reading order. */
export function containerOf(about: About, spine: Resource[], others: Resource[]): Uint8Array {
  const resources = [...spine, ...others]
  const rootfile = element('rootfile', { 'full-path': PACKAGE, 'media-type': 'application/oebps-package+xml' })
  const container = element(
    'container',
    { xmlns: 'urn:oasis:names:tc:opendocument:xmlns:container', version: '1.0' },
    element('rootfiles', {}, rootfile),
  )
  const files: Zippable = {
    // It comes first and is not compressed, so that the first bytes tell the format.
    mimetype: [Buffer.from('application/epub+zip'), { level: 0 }],
    'META-INF/container.xml': Buffer.from(xmlFile(container)),
    [PACKAGE]: Buffer.from(packageOf(about, spine, resources)),
  }
  for (const { path, type, content } of resources)
    files[`${FOLDER}/${path}`] = [Buffer.from(content), { level: COMPRESSED.test(type) ? 0 : 6 }]
  // A ZIP file has local times, so this is the same in every time zone.
  return zipSync(files, { mtime: new Date(1980, 0, 1, 12) })
}

function packageOf(about: About, spine: Resource[], resources: Resource[]): string {
  const { title, subtitle, language, authors, date, publisher, description, rights, subjects } = about
  const fields = { language, creator: authors, date, publisher, description, rights, subject: subjects }
  const cover = resources.find(({ properties }) => properties === 'cover-image')
  const titleOf = (text: string, id: string) => [
    element('dc:title', { id: `${id}-title` }, text),
    element('meta', { refines: `#${id}-title`, property: 'title-type' }, id),
  ]
  const metadata = element(
    'metadata',
    { 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' },
    element('dc:identifier', { id: 'identifier' }, about.identifier),
    subtitle ? [...titleOf(title, 'main'), ...titleOf(subtitle, 'subtitle')] : element('dc:title', {}, title),
    Object.entries(fields).flatMap(([name, values]) =>
      [values ?? []].flat().map((value) => element(`dc:${name}`, {}, value)),
    ),
    element('meta', { property: 'dcterms:modified' }, about.modified),
    // Older readers look for the cover here.
    cover && element('meta', { name: 'cover', content: cover.id }),
  )
  const items = resources.map(({ id, path, type, properties, fallback }) =>
    element('item', { id, href: path, 'media-type': type, properties, fallback }),
  )
  return xmlFile(
    element(
      'package',
      {
        xmlns: 'http://www.idpf.org/2007/opf',
        version: '3.0',
        'unique-identifier': 'identifier',
        'xml:lang': language,
      },
      metadata,
      element('manifest', {}, items),
      element(
        'spine',
        { 'page-progression-direction': about.direction },
        spine.map(({ id }) => element('itemref', { idref: id })),
      ),
    ),
  )
}
