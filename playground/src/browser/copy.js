export function addCopyButtons(container) {
  // Only a secure page has a clipboard.
  if (!navigator.clipboard) return
  for (const block of container.querySelectorAll('.code[data-language]:not(.message)')) {
    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'copy' })
    button.textContent = 'Copy'
    button.ariaLive = 'polite'
    button.addEventListener('click', async () => {
      button.textContent = await navigator.clipboard.writeText(codeOf(block)).then(
        () => 'Copied',
        () => 'Not copied',
      )
      setTimeout(() => button.replaceChildren('Copy'), 2000)
    })
    block.append(button)
  }
}

/** Without its markers and prompts. */
function codeOf(block) {
  const code = block.querySelector('pre code').cloneNode(true)
  for (const extra of code.querySelectorAll('.callout, .gp')) extra.remove()
  return code.textContent
}
