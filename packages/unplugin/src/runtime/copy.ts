export const COPY_BUTTON = '<button type="button" class="copy" aria-live="polite">Copy</button>'

const SHOWN_FOR = 2000
const resets = new WeakMap<Element, ReturnType<typeof setTimeout>>()

/** Handles a click anywhere in a source block. A real button makes the keyboard's presses clicks too. */
export async function copyOnClick({ target }: { target: EventTarget | null }, code: string): Promise<void> {
  const button = target instanceof Element && target.closest('button.copy')
  if (!button) return
  button.textContent = (await copy(code, button)) ? 'Copied' : 'Cannot copy'
  clearTimeout(resets.get(button))
  resets.set(
    button,
    setTimeout(() => button.replaceChildren('Copy'), SHOWN_FOR),
  )
}

async function copy(code: string, button: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(code)
    return true
  } catch {
    // A page that is served over plain HTTP has only the older way.
    const field = Object.assign(document.createElement('textarea'), { value: code, readOnly: true })
    button.after(field)
    field.select()
    const copied = document.execCommand('copy')
    field.remove()
    if (button instanceof HTMLElement) button.focus()
    return copied
  }
}
