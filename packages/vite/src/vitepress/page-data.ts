import { execFile } from 'node:child_process'
import { basename, dirname } from 'node:path'
import type { TocEntry } from '@mau-js/core'
import type { Pages } from './pages.ts'
import type { StandIn } from './stand-in.ts'
import type { Header, Site } from './types.ts'

const HEADER_LEVELS = [2, 3, 4, 5, 6]

/** Gives our pages what VitePress would read from a Markdown file and its history, before the site's own hooks run. */
export function completePageData(site: Site, pages: Pages, standIns: ReadonlyMap<string, StandIn>): void {
  const commitTimes = new Map<string, Promise<number | undefined>>()

  async function lastUpdatedOf(page: string): Promise<number | undefined> {
    const stated = standIns.get(page)?.metadata.lastUpdated
    if (!site.lastUpdated || stated === false) return undefined
    const time = typeof stated === 'string' || stated instanceof Date ? new Date(stated).getTime() : Number.NaN
    if (!Number.isNaN(time)) return time
    if (!commitTimes.has(page)) commitTimes.set(page, lastCommitOf(pages.documentOf(page)))
    return commitTimes.get(page)
  }

  const { transformPageData, sitemap, markdown } = site
  site.transformPageData = async (data, context) => {
    const page = pages.named(data.filePath.replace(/\.mau$/, '.md'))
    if (page) {
      const levels = (typeof markdown?.headers === 'object' && markdown.headers.level) || HEADER_LEVELS
      if (markdown?.headers) data.headers = headersOf(standIns.get(page)?.toc ?? [], levels)
      data.filePath = page.replace(/\.md$/, '.mau')
      // VitePress knows only the rewrites that there were when it started.
      data.relativePath = pages.publishedAs(page)
      data.lastUpdated = await lastUpdatedOf(page)
    }
    return transformPageData?.(data, context)
  }

  if (!sitemap) return
  site.sitemap = {
    ...sitemap,
    async transformItems(items) {
      for (const item of items) {
        const published = item.url.replace(/(^|\/)$/, '$1index').replace(/(?:\.html)?$/, '.md')
        const page = pages.named(site.rewrites.inv[published] ?? published)
        if (page) item.lastmod = await lastUpdatedOf(page)
      }
      return (await sitemap.transformItems?.(items)) ?? items
    },
  }
}

function headersOf(toc: TocEntry[], levels: number[]): Header[] {
  return toc.flatMap(({ level, id, text, children: entries }) => {
    const children = headersOf(entries, levels)
    return levels.includes(level) ? { level, title: text, slug: id, link: `#${id}`, children } : children
  })
}

/** Nothing for a file that git does not know. */
function lastCommitOf(file: string): Promise<number | undefined> {
  return new Promise((resolve) => {
    execFile('git', ['log', '-1', '--format=%at', '--', basename(file)], { cwd: dirname(file) }, (_error, seconds) =>
      resolve(Number(seconds) * 1000 || undefined),
    )
  })
}
