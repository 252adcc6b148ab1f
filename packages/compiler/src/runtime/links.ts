export interface LinksProps {
  /** The `href` of each link in the page that may lead to another page of the site. */
  hrefs: string[]
  /** The site's base path, without its last slash. */
  base: string
}

/** Goes to a path, which has no base. It returns false for one that it leaves to the browser. */
export type Navigate = (path: string) => unknown

/**
 * Hands plain clicks on a page's links to a router, until the function that it returns is called. A page is mostly
 * static HTML with no element around it, so the listener is on the window, where the app's own have had their turn.
 */
export function routeClicks({ hrefs, base }: LinksProps, navigate: Navigate): () => void {
  function onClick(event: MouseEvent): void {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement)
    if (!link || !hrefs.includes(link.getAttribute('href') ?? '') || !isPlain(event) || !staysInTab(link)) return
    const { origin, pathname, search, hash } = link
    if (origin !== location.origin || !`${pathname}/`.startsWith(`${base}/`)) return
    // The browser scrolls to it with no page load.
    if (hash && pathname === location.pathname && search === location.search) return
    if (navigate((pathname.slice(base.length) || '/') + search + hash) !== false) event.preventDefault()
  }
  addEventListener('click', onClick)
  return () => removeEventListener('click', onClick)
}

function isPlain({ defaultPrevented, button, metaKey, ctrlKey, shiftKey, altKey }: MouseEvent): boolean {
  return !(defaultPrevented || button !== 0 || metaKey || ctrlKey || shiftKey || altKey)
}

function staysInTab(link: HTMLAnchorElement): boolean {
  return ['', '_self'].includes(link.target) && !link.hasAttribute('download') && !link.relList.contains('external')
}
