import type { Click } from '@mau-js/compiler/internal/source-marks'

/** Runs in the browser, as a part of Vite's client. It is sent as its own source, so it can use nothing outside it. */
export function listenForAltClick(clientUrl: string): void {
  const TEXT_BLOCK = 'p, li, tr, pre, h1, h2, h3, h4, h5, h6'

  function clickOn(target: Element, { clientX, clientY }: MouseEvent): Click {
    const caret = document.caretPositionFromPoint?.(clientX, clientY)
    const inText = caret?.offsetNode instanceof Text && target.contains(caret.offsetNode)
    const start = inText ? caret.offsetNode : target
    const block = (inText ? start.parentElement : target)?.closest(TEXT_BLOCK) ?? start
    const walker = document.createTreeWalker(target.getRootNode(), NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT)
    const pieces: string[] = []
    const near: number[] = []
    let clicked = 0
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (node.parentElement?.matches('script, style, noscript')) continue
      const text = node instanceof Text ? node.data : node instanceof HTMLImageElement ? `\ufffc${node.alt}` : ''
      if (node === start) clicked = pieces.length + (inText ? text.slice(0, caret.offset).split('\n').length - 1 : 0)
      for (const piece of text ? text.split('\n') : []) {
        if (piece.trim() && block.contains(node)) near.push(pieces.length)
        pieces.push(piece)
      }
    }
    near.sort((one, other) => Math.abs(one - clicked) - Math.abs(other - clicked))
    return { pieces, near: near.slice(0, 8) }
  }

  async function open(event: MouseEvent): Promise<void> {
    const [target] = event.composedPath()
    if (!event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || !(target instanceof Element)) return
    // The browser would download a link.
    if (target.closest('a')?.closest(TEXT_BLOCK)) event.preventDefault()
    // The client is served at `@vite/client` under the base, whatever a framework has made of that.
    const base = new URL('..', clientUrl)
    const answer = await fetch(`${base}@mau/locate`, { method: 'POST', body: JSON.stringify(clickOn(target, event)) })
    if (answer.status === 200) await fetch(`${base}__open-in-editor?file=${encodeURIComponent(await answer.text())}`)
  }

  // A worker may import the client too.
  globalThis.document?.addEventListener('click', open, true)
}
