import { join } from 'node:path'
import { CONFIG_NAMES, foldersAround } from '@mau-js/compiler/internal/host'
import { isFile, liesIn } from '@mau-js/core/internal/files'
import type { Messages } from '../messages.ts'
import { writeSource } from '../write.ts'
import { type Links, type NewConfig, optionLines } from './config-text.ts'
import { packageFolderOf } from './site/old-site.ts'
import { linksByHabit, linksOfBuild } from './site/page-urls.ts'
import type { SiteImport } from './site-import.ts'

/** What the new pages need, for the config that their site has, or else for a new one. */
export function configFor(run: SiteImport): NewConfig {
  const { plan, site, dialect, needs, built } = run
  const start = plan.output ?? site?.folder ?? plan.base
  const [here, own] = [process.cwd(), packageFolderOf(start)]
  // A host looks for it from the site's folder up to its package's.
  const isFoundHere = liesIn(here, start) ? !own || liesIn(own, here) : !own
  const top = isFoundHere ? here : (own ?? start)
  const existing = [...foldersAround(start).filter((folder) => liesIn(own ?? top, folder)), top]
    .flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)))
    .find(isFile)
  const used = new Set([...needs.values()].flatMap(({ components }) => [...components.keys()]))
  const hasTypographer = dialect.flavour === 'vitepress' && /\btypographer\s*:\s*true/.test(site?.config ?? '')
  return {
    file: existing ?? join(top, 'mau.config.js'),
    dialect,
    ids: [...needs.values()].some(({ hasHeaders }) => hasHeaders) ? (built ? 'built' : 'rule') : undefined,
    links: linksFor(run),
    hasTypography:
      needs.size > 0 && (dialect.flavour === 'starlight' ? dialect.smartPunctuation !== false : hasTypographer),
    components: new Map([...run.names.all].filter(([selector]) => used.has(selector))),
  }
}

/** Nothing where the pages stay in a host that knows their URLs. */
function linksFor({ plan, dialect: { flavour }, built, files, needs }: SiteImport): Links | undefined {
  if ((flavour === 'vitepress' || flavour === 'starlight') && !plan.output) return undefined
  if (!built) return files.hasRoutes ? linksByHabit(flavour, files.root, plan) : undefined
  const urls = new Map<string, string>()
  for (const source of needs.keys()) {
    const url = built.pageOf(source)?.url
    if (url) urls.set(plan.pages.get(source) as string, url)
  }
  return linksOfBuild(urls, plan.output ?? plan.base)
}

/** Says whether it has. A config that is there is the user's. */
export function writeConfig(config: NewConfig, messages: Messages): boolean {
  if (isFile(config.file)) return false
  const lines = optionLines(config).map((line) => `\n  ${line}`)
  try {
    writeSource(config.file, `export default {${lines.join('')}${lines.length > 0 ? '\n' : ''}}\n`)
    return true
  } catch (error) {
    messages.failure(error)
    return false
  }
}
