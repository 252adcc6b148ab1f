import { type Asset, assetOf, SAME_ASSET } from './assets.ts'
import type { BuiltPage } from './built-page.ts'
import type { BuiltSite } from './built-site.ts'
import { isFootnoteId } from './theme.ts'
import { lostWords } from './words.ts'

export const KINDS = ['page', 'title', 'id', 'link', 'image', 'words'] as const

export interface Loss {
  kind: (typeof KINDS)[number]
  /** The old page's URL, without the base. */
  page: string
  /** The URL, title, id or words, as the old site has them. */
  lost: string
  /** Where it was, or what has become of it. */
  detail: string | null
}

type Found = [lost: string, detail?: string | undefined]

interface Side {
  site: BuiltSite
  page: BuiltPage
}

/** What the new site lacks, by kind and then by page. What it adds is of no concern. */
export function findLosses(oldSite: BuiltSite, newSite: BuiltSite): Loss[] {
  oldSite.origin ??= newSite.origin
  newSite.origin ??= oldSite.origin
  const linked = linkedIds(oldSite)
  const losses = oldSite.pages.flatMap((page) => {
    const as = (kind: Loss['kind'], found: Found[]) =>
      found.map(([lost, detail]): Loss => ({ kind, page: page.url, lost, detail: detail || null }))
    const first = newSite.pageAt(page.url)
    if (first && page.redirect) return []
    const counterpart = first?.redirect ? newSite.resolve(first.redirect, first).page : first
    if (!counterpart) return as('page', [[page.url, first ? `it redirects to ${first.redirect}` : page.title]])

    const old = { site: oldSite, page }
    const now = { site: newSite, page: page.outside ? counterpart : asWhole(counterpart) }
    const words = lostWords(page.passages, now.page.passages, now.page.outside?.passages)
    return [
      ...as('title', lostTitle(page.title, counterpart.title)),
      ...as('id', lostIds(page, counterpart, linked.get(page) ?? [])),
      ...as('link', lostLinks(old, now)),
      ...as('image', lostImages(old, now)),
      ...as(
        'words',
        words.map(({ words, context }) => [words, context && `in "${context}"`]),
      ),
    ]
  })
  return losses.sort((one, other) => KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind))
}

/** An old page that marks no main content is read whole, so the new one must be too. */
function asWhole(page: BuiltPage): BuiltPage {
  const { links = [], images = [] } = page.outside ?? {}
  return { ...page, links: [...page.links, ...links], images: [...page.images, ...images] }
}

function lostTitle(old: string, now: string): Found[] {
  // Its parts may change places, as in "Tea | Docs" and "Docs - Tea".
  const parts = (title: string) => title.split(/\s[|·•»–—:/-]+\s/).map((text) => ({ text, code: [] }))
  return lostWords(parts(old), parts(now)).length > 0 ? [[old, now ? `now "${now}"` : undefined]] : []
}

/** An id that a page links to matters, even if it looks generated. */
function linkedIds(site: BuiltSite): Map<BuiltPage, string[]> {
  const ids = new Map<BuiltPage, string[]>(site.pages.map((page) => [page, []]))
  for (const from of site.pages) {
    for (const { url } of from.links) {
      const { page, fragment } = site.resolve(url, from)
      if (page?.anchors.has(fragment) && !isFootnoteId(fragment)) ids.get(page)?.push(fragment)
    }
  }
  return ids
}

function lostIds(old: BuiltPage, now: BuiltPage, linked: string[]): Found[] {
  const ids = new Set([...old.headers.flatMap(({ id }) => id ?? []), ...old.ids, ...linked])
  return [...ids].flatMap((id): Found[] => {
    const header = old.headers.find((each) => each.id === id)
    const namesakes = (page: BuiltPage) => page.headers.filter(({ text }) => text === header?.text)
    const heir = header && namesakes(now)[namesakes(old).indexOf(header)]
    const holder = now.headers.find((each) => each.id === id)
    if (heir && holder && holder.text !== heir.text) return [[id, `now on "${holder.text}", not on "${heir.text}"`]]
    if (now.anchors.has(id)) return []
    return [[id, header && (heir?.id ? `"${header.text}" now has #${heir.id}` : `of "${header.text}"`)]]
  })
}

function lostLinks(old: Side, now: Side): Found[] {
  const links = now.page.links.map((link) => assetOf(link, now.page, now.site))
  const before = old.page.links.map((link) => assetOf(link, old.page, old.site))
  const isDownload = ({ file, page }: Asset) => file !== undefined && !page
  const pairs = pairUp(before, links, [
    (one, other) => one.key === other.key && one.text === other.text,
    (one, other) => isDead(one) && one.text === other.text,
    (one, other) => one.key === other.key,
    // It lacked the base, and now has it.
    (one, other) => !one.isInternal && /^\/(?!\/)/.test(one.url) && other.url === now.site.base + one.url.slice(1),
    // Its page now redirects.
    (one, other) =>
      one.page !== undefined && now.site.resolve(now.site.base + one.key.slice(1), now.page).key === other.key,
    ...SAME_ASSET.map((test) => (one: Asset, other: Asset) => isDownload(one) && !other.page && test(one, other)),
  ])
  const paired = new Set(pairs.values())
  return before.flatMap((link): Found[] => {
    const pair = pairs.get(link)
    if (pair) return isDownload(link) && pair.isInternal && !pair.file ? [[link.url, 'its file is missing']] : []
    // A theme may link a card's image as well as its title.
    if (link.text === '' && links.some(({ key }) => key === link.key)) return []
    const heir = links.find((other) => other.text === link.text && !paired.has(other))
    return [[link.url, heir ? `"${link.text}" now leads to ${heir.url}` : link.text && `"${link.text}"`]]
  })
}

/** A dead link may be fixed to lead anywhere. */
function isDead({ isInternal, file, page, fragment }: Asset): boolean {
  return isInternal && (!file || (fragment !== '' && page?.anchors.has(fragment) === false))
}

function lostImages(old: Side, now: Side): Found[] {
  const [before, after] = [old, now].map(({ page, site }) =>
    page.images.map((image) => assetOf(image, page, site)),
  ) as [Asset[], Asset[]]
  const pairs = pairUp(before, after, SAME_ASSET)
  return before.flatMap((image): Found[] => {
    const pair = pairs.get(image)
    const name = image.url.startsWith('data:') ? `${image.url.slice(0, 40)}…` : image.url
    if (!pair) return [[name, image.text && `"${image.text}"`]]
    if (pair.isInternal && !pair.file && (image.file || !image.isInternal)) return [[name, `${pair.url} is missing`]]
    return image.text && !pair.text ? [[name, `its alt text "${image.text}" is missing`]] : []
  })
}

/** Gives each old asset a new one of its own, by the first test that finds one. */
function pairUp(before: Asset[], after: Asset[], tests: typeof SAME_ASSET): Map<Asset, Asset> {
  const pairs = new Map<Asset, Asset>()
  const spare = [...after]
  for (const test of tests) {
    for (const old of before) {
      const index = pairs.has(old) ? -1 : spare.findIndex((now) => test(old, now))
      if (index >= 0) pairs.set(old, spare.splice(index, 1)[0] as Asset)
    }
  }
  return pairs
}
