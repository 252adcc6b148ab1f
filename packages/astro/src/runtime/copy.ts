import { codeIn, copyOnClick } from '@mau-js/compiler/internal/runtime'

export { syncTabs } from '@mau-js/compiler/internal/runtime'

/** One listener serves every source block, also on the pages that a client router brings later. */
export function listenForCopies(): void {
  document.addEventListener('click', (event) => {
    const block = event.target instanceof Element && event.target.closest<HTMLElement>('[data-copy]')
    if (block) copyOnClick(event, block.dataset.copy || codeIn(block.querySelector('pre > code')?.innerHTML ?? ''))
  })
}
