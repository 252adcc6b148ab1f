import type { BuiltPage } from './built-page.ts'
import type { BuiltSite, Destination } from './built-site.ts'
import type { Reference } from './content.ts'

/** An image or a download, which a bundler may rename, move, inline or encode anew. */
export interface Asset extends Reference, Destination {
  /** The file's name without its extension, and also without what looks like a hash. None if it has no name. */
  names: string[]
  bytes(): Buffer | undefined
}

/** Astro's two hashes, a hexadecimal digest, or Vite's eight characters unless they are a word or a date. */
const HASH = /(?:\.[\w-]{8}_\w{4,8}|(?:^|[.-])[\da-f]{16,64}|[.-](?![A-Z]?[a-z_-]+\d?$|\d+$)[\w-]{8})$/
/** Astro and Next.js can serve an image through a route that is given its URL. */
const IMAGE_ROUTE = /\/_(?:next\/)?image\/?\?(?:.*&)?(?:url|href)=/

export function assetOf(reference: Reference, page: BuiltPage, site: BuiltSite): Asset {
  const query = IMAGE_ROUTE.test(reference.url) ? new URLSearchParams(reference.url.split('?')[1]) : undefined
  const url = query?.get('url') ?? query?.get('href') ?? reference.url
  const destination = site.resolve(url, page)
  const { file, key, isInternal } = destination
  const name = (file ?? key).replace(/^.*\/|\.\w+$/g, '')
  const names = isInternal ? [...new Set([name, name.replace(HASH, '')])] : []
  const base64 = /^data:[^,]*;base64,(.*)/s.exec(url)?.[1]
  const bytes = () => (file ? site.bytesOf(file) : base64 ? Buffer.from(base64, 'base64') : undefined)
  return { ...reference, ...destination, names: names.includes('') ? [] : names, bytes }
}

/** From the surest sign to the weakest. */
export const SAME_ASSET: ((old: Asset, now: Asset) => boolean)[] = [
  (old, now) => old.key === now.key || (old.file !== undefined && old.file === now.file),
  (old, now) => haveSameBytes(old.bytes(), now.bytes()),
  // Two files of one name and format in different folders are different files, unless a bundler made one of them.
  (old, now) => old.names.some((name) => now.names.includes(name)) && (isBundled(old, now) || !old.file || !now.file),
  // What is inlined, downloaded or named by its hash alone can be known only by its text.
  (old, now) => old.text === now.text && (lostItsName(old, now) || lostItsName(now, old)),
]

function haveSameBytes(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one !== undefined && other !== undefined && one.equals(other)
}

function isBundled(old: Asset, now: Asset): boolean {
  const extensionOf = ({ file }: Asset) => file?.split('.').at(-1)
  return old.names.length > 1 || now.names.length > 1 || extensionOf(old) !== extensionOf(now)
}

function lostItsName(one: Asset, other: Asset): boolean {
  if (one.url.startsWith('data:')) return !other.url.startsWith('data:') || one.text !== ''
  return one.isInternal && (one.names.length === 0 || (one.names.length > 1 && !other.isInternal && one.text !== ''))
}
