import { relative, resolve } from 'node:path'
import { blame, startOfFile } from '@mau-js/core/internal/diagnostics'
import { addressOfPath, relativeAddress } from '@mau-js/core/internal/links'
import type { LinkRule } from '../options.ts'
import { withSlashes } from '../request.ts'
import type { Workshop } from '../workshop/workshop.ts'

/** The address of the document in `file`, as the page made from `from` links to it. */
export function addressOfPage(file: string, from: string, workshop: Workshop): string | undefined {
  const { setup, build } = workshop
  if (build.addressOf) return build.addressOf(file, () => byOption(file, from, workshop))
  return setup.bundler.links ? byOption(file, from, workshop) : relativeAddress(from, file).replace(/\.mau$/, '.html')
}

function byOption(file: string, from: string, { setup, build }: Workshop): string | undefined {
  const { root, bundler } = setup
  const { links } = bundler
  if (links === undefined) return undefined
  try {
    const address = typeof links === 'function' ? links(withSlashes(relative(root, file))) : byRule(file, links, root)
    return address === undefined ? undefined : underBase(address, build.base)
  } catch (error) {
    throw blame(error, startOfFile(from), 'bad-option', 'The function "links"')
  }
}

function byRule(file: string, { folder = '.', prefix = '/', suffix = '' }: LinkRule, root: string): string | undefined {
  const path = addressOfPath(relative(resolve(root, folder), file)).replace(/\.mau$/, '')
  if (path.startsWith('../')) return undefined
  if (suffix !== '' && suffix !== '/') return prefix + path + suffix
  const page = path.replace(/(?:^|\/)index$/, '')
  return page === '' ? prefix : prefix + page + suffix
}

/** Puts the site's base before an address that starts at the top of the site, unless it is there already. */
export function underBase(address: string, base = '/'): string {
  const top = base.replace(/\/$/, '')
  if (!top.startsWith('/') || !/^\/(?!\/)/.test(address)) return address
  return address.startsWith(top) && /^(?:[/?#]|$)/.test(address.slice(top.length)) ? address : top + address
}
