import { relative, resolve } from 'node:path'
import { blame, startOfFile } from '@mau-js/core/internal/diagnostics'
import type { LinkRule } from '../config/options.ts'
import type { ResolvedConfig } from '../config/resolve.ts'
import { withSlashes } from '../request.ts'
import type { Base } from './base.ts'
import { relativeUrl, urlOfPath } from './relative.ts'

const PAGE_EXTENSION = /\.(?:mau|mdx?)$/

export function relativeRoute(file: string, from: string): string {
  return relativeUrl(from, file).replace(PAGE_EXTENSION, '.html')
}

/** What the option `links` makes of a page, without the base. */
export function routeByOption(file: string, from: string, config: ResolvedConfig, base: Base): string | undefined {
  const { root, bundler } = config
  const { links } = bundler
  if (typeof links !== 'function') return links && byRule(file, links, root, base)
  try {
    const path = withSlashes(relative(root, file))
    const route = links(path)
    // The function may have put the base there. But a folder may also be named as the base is.
    const count = (text: string) => text.split(new RegExp(`${base.path.replace(/\W/g, '\\$&')}(?![\\w-])`)).length
    return route !== undefined && count(route) > count(`/${path}`) ? base.without(route) : route
  } catch (error) {
    throw blame(error, startOfFile(from), 'bad-option', 'The function "links"')
  }
}

function byRule(file: string, rule: LinkRule, root: string, base: Base): string | undefined {
  const { folder = '.', suffix = '' } = rule
  const prefix = base.without(rule.prefix ?? '/')
  const path = urlOfPath(relative(resolve(root, folder), file)).replace(PAGE_EXTENSION, '')
  if (path.startsWith('../')) return undefined
  if (suffix !== '' && suffix !== '/') return prefix + path + suffix
  const page = path.replace(/(?:^|\/)index$/, '')
  return page === '' ? prefix : prefix + page + suffix
}
