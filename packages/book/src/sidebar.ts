import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { createProject } from '@mau-js/compiler'
import type { Index } from '@mau-js/core'
import { slug } from 'github-slugger'
import { pageSymbolOf } from './contents/constructs.ts'
import { ENTRY, layoutAround, type Part } from './contents/layout.ts'
import { PAGE } from './contents/pages.ts'
import book from './index.ts'
import { pathFrom } from './paths.ts'

export type StarlightItem = { label: string; slug: string } | { label: string; items: StarlightItem[] }
export type VitePressItem = { text: string; link: string } | { text: string; items: VitePressItem[] }

interface Listed {
  file: string
  label: string
  slug: unknown
}

/** Starlight's `sidebar`, which also gives each page its previous and next links. Paths start in the working directory. */
export async function starlightSidebar(
  path = 'book.mau',
  { docs = 'src/content/docs' } = {},
): Promise<StarlightItem[]> {
  const folder = realpathSync(docs)
  const slugOf = (file: string) => {
    const steps = pathFrom(folder, file)
      .replace(/\.mau$/, '')
      .split('/')
    return steps
      .map((step) => slug(step))
      .join('/')
      .replace(/\/index$/, '')
  }
  return sidebarOf<StarlightItem>(realpathSync(path), realpathSync('.'), {
    page: ({ file, label, slug: given }) => ({ label, slug: typeof given === 'string' ? given : slugOf(file) }),
    part: (label, items) => ({ label, items }),
  })
}

/** VitePress's `sidebar`. `srcDir` defaults to the nearest folder with `.vitepress`, from the book's file upward. */
export async function vitePressSidebar(
  path = 'book.mau',
  { srcDir }: { srcDir?: string } = {},
): Promise<VitePressItem[]> {
  const file = realpathSync(path)
  const folder = srcDir === undefined ? (siteAround(dirname(file)) ?? dirname(file)) : realpathSync(srcDir)
  // VitePress reads a text as HTML.
  const asHtml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  return sidebarOf<VitePressItem>(file, file.startsWith(folder + sep) ? folder : dirname(file), {
    page: (page) => ({
      text: asHtml(page.label),
      link: `/${pathFrom(folder, page.file)}`.replace(/(?:(?<=\/)index)?\.mau$/, ''),
    }),
    part: (label, items) => ({ text: asHtml(label), items }),
  })
}

function siteAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.vitepress'))) return folder
  return dirname(folder) === folder ? undefined : siteAround(dirname(folder))
}

async function sidebarOf<Item>(
  file: string,
  root: string,
  make: { page(page: Listed): Item; part(label: string, items: Item[]): Item },
): Promise<Item[]> {
  const index = await snapshotOf(await (await createProject({ root, plugins: [book()] })).index(), file)
  const layout = await layoutAround(file, { index, root, locate: () => undefined }, file)
  if (layout?.file !== file) throw new Error(`${file} lists no chapters. Write << chapter:PATH for each.`)
  const sidebar: Item[] = []
  const parts = new Map<Part, Item[]>()
  for (const { file: page, number, part } of layout.pages.values()) {
    if (part && !parts.has(part)) sidebar.push(make.part(part.title, parts.set(part, []).get(part) ?? []))
    const { name } = await pageSymbolOf(page, { index })
    const [metadata] = await index.symbols('metadata', { file: page })
    const siblings = (part && parts.get(part)) ?? sidebar
    siblings.push(
      make.page({ file: page, label: number ? `${number}. ${name}` : name, slug: Object(metadata?.data).slug }),
    )
  }
  return sidebar
}

/** A project's index looks at the disk again for each question. */
async function snapshotOf(index: Index, bookFile: string): Promise<Index> {
  const ofPages = await index.symbols([PAGE, 'page', 'metadata'])
  const entries = (await index.symbols(ENTRY)).filter(({ file }) => file !== bookFile)
  const all = [...ofPages, ...entries, ...(await index.symbols(ENTRY, { file: bookFile }))]
  return {
    symbols: async (kind, { name, file } = {}) =>
      all.filter((one) => one.kind === kind && one.name === (name ?? one.name) && one.file === (file ?? one.file)),
  }
}
