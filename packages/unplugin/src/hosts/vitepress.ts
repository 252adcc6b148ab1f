import { join, relative, sep } from 'node:path'
import { vue } from '@mau-js/compiler/internal/frameworks'
import { type Project, withSlashes } from '@mau-js/compiler/internal/host'
import { isFile, realPath } from '@mau-js/core/internal/files'
import type { ResolvedConfig } from 'vite'
import type { Integration } from '../bundlers/vite/integration.ts'
import { NOT_A_PAGE, pathOf } from './routes.ts'

interface PageData {
  title: string
  titleTemplate?: unknown
  description: string
  frontmatter: Record<string, unknown>
  /** After `rewrites`. */
  relativePath: string
  filePath: string
}

/** VitePress updates it in place when a page is added. */
interface Site {
  srcDir: string
  cleanUrls?: boolean
  /** Paths from `srcDir` that end in `.md`, also those of dynamic routes. */
  pages: string[]
  rewrites: Record<'map' | 'inv', Record<string, string | undefined>>
  transformPageData?(page: PageData, context: object): Promise<object | undefined> | object | undefined
}

/** Only Markdown files are pages. So `guide.mau` is at the URL of the page `guide.md`, which a dynamic route can make. */
export function vitePress(config: ResolvedConfig): Integration | undefined {
  const site = (config as { vitepress?: Site }).vitepress
  if (!site) return undefined
  const folder = realPath(site.srcDir) ?? site.srcDir
  const pageOf = (file: string) => withSlashes(relative(folder, file)).replace(/\.mau$/, '.md')
  // When a page is created, those that link to it are compiled again before VitePress has found it.
  const isServed = (file: string) => config.command === 'serve' && file.endsWith('.md') && file.startsWith(folder + sep)
  const isPage = (file: string) => isServed(file) || site.pages.includes(pageOf(file))
  return {
    // It listens to every link by itself.
    host: () => ({
      framework: vue,
      isPage: (file) => file.endsWith('.md'),
      routeOf: ({ file, byOption }) => byOption() ?? (isPage(file) ? routeOf(pageOf(file), site) : NOT_A_PAGE),
    }),
    start(project) {
      const own = site.transformPageData
      site.transformPageData = async (page, context) => {
        await describe(page, site.rewrites.inv[page.relativePath] ?? page.relativePath, folder, project)
        return own?.(page, context)
      }
    },
  }
}

function routeOf(page: string, { rewrites, cleanUrls }: Site): string {
  const path = pathOf((rewrites.map[page] ?? page).split('/'))
  return path.replace(/(?<=\/)index\.md$/, '').replace(/\.md$/, cleanUrls ? '' : '.html')
}

/** A document's metadata is the front matter of the page that shows it. Its errors are reported where it is imported. */
async function describe(page: PageData, path: string, folder: string, project: Project): Promise<void> {
  const markdown = join(folder, path)
  const file = markdown.replace(/\.md$/, '.mau')
  if (!isFile(file)) return
  const { value } = await project.open(file, async ({ compilation }) => compilation.document, { target: null })
  if (!value) return
  const { title, metadata } = value
  page.title ||= title ?? ''
  page.titleTemplate ??= metadata.titleTemplate
  page.description ||= typeof metadata.description === 'string' ? metadata.description : ''
  page.frontmatter = { ...metadata, ...page.frontmatter }
  // For "Edit this page". A dynamic route's own file is the same for all its pages.
  if (!isFile(markdown)) page.filePath = withSlashes(relative(folder, file))
}
