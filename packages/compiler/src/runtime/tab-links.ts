/** Makes a link to something in a tab choose that tab: one of ours, or a theme's with the roles of ARIA. */
export function followLinksIntoTabs(): void {
  addEventListener('hashchange', () => showTarget())
  // A router changes the URL with no event, and so does a link to where the reader already is.
  addEventListener('click', onClick, true)
  showTarget()
}

function onClick({ target }: Event): void {
  const link = target instanceof Element && target.closest('a:not([role=tab])')
  if (link instanceof HTMLAnchorElement && link.href.split('#')[0] === location.href.split('#')[0])
    chooseTabsAround(elementAt(link.hash))
}

/** With `among`, only if it is in one of those elements. */
export function showTarget(among?: readonly Element[]): void {
  const target = elementAt(location.hash)
  if (!target || (among && !among.some((element) => element.contains(target)))) return
  const wasHidden = target.getClientRects().length === 0
  chooseTabsAround(target)
  if (wasHidden) target.scrollIntoView()
}

function elementAt(hash: string): Element | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)))
  } catch {
    return null
  }
}

function chooseTabsAround(target: Element | null): void {
  for (let panel = target; panel; panel = panel.parentElement) {
    const button = panel.previousElementSibling?.querySelector<HTMLInputElement>(':scope.tab > input')
    if (button) {
      button.checked = true
      // Without a script, an animation of the stylesheet's shows the tab.
      for (const animation of panel.parentElement?.getAnimations() ?? []) animation.finish()
    }
    if (!panel.matches('[role=tabpanel][hidden]')) continue
    const tab = document.getElementById(panel.getAttribute('aria-labelledby') ?? '')
    const pending = tab?.closest(':not(:defined)')
    if (pending) customElements.whenDefined(pending.localName).then(() => showTarget())
    else tab?.click()
  }
}
