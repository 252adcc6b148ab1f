/** In English. One in another language has its other words in `data-copied` and `data-failed`. */
export const COPY_BUTTON = '<button type="button" class="copy" aria-live="polite" data-pagefind-ignore="">Copy</button>'

const SHOWN_FOR = 2000
const resets = new WeakMap<Element, { timer: ReturnType<typeof setTimeout>; reset(): void }>()

/** Handles a click anywhere in a source block. A real button makes the keyboard's presses clicks too. */
export async function copyOnClick({ target }: { target: EventTarget | null }, code: string): Promise<void> {
  const button = target instanceof Element && target.closest<HTMLElement>('button.copy')
  if (!button) return
  const { copied = 'Copied', failed = 'Cannot copy' } = button.dataset
  const outcome = (await copy(codeToRun(button) ?? code, button)) ? copied : failed
  const { textContent, ariaLabel } = button
  const restore = () => Object.assign(button, { textContent, ariaLabel }).removeAttribute('data-done')
  const { timer, reset = restore } = resets.get(button) ?? {}
  Object.assign(button, { textContent: outcome, ariaLabel: null }).setAttribute('data-done', '')
  clearTimeout(timer)
  resets.set(button, { reset, timer: setTimeout(reset, SHOWN_FOR) })
}

/** Without removed lines, prompts and output. Nothing for a block that has none of those. */
function codeToRun({ parentElement: block }: Element): string | undefined {
  if (!block?.querySelector('pre .hll-remove, pre .gp')) return undefined
  const isSession = block.querySelector('pre .gp') !== null
  const all = [...block.querySelectorAll('pre .line')]
  // In a session, a line with no prompt that is no output goes on with a command, as a here-document does.
  const goesOn = (line?: Element) => isSession && line?.querySelector('.gp, .go') === null
  const isOutput = (line: Element, at: number) =>
    line.textContent === ''
      ? isSession && !goesOn(all.slice(at).find(({ textContent }) => textContent))
      : isSession && line.querySelector('.go') !== null
  const textOf = (line: Element) => {
    const copy = line.cloneNode(true) as Element
    for (const part of copy.querySelectorAll('.gp, .callout, [data-pagefind-ignore]')) part.remove()
    return goesOn(line) && !line.querySelector('.callout') ? copy.textContent : copy.textContent?.trimEnd()
  }
  return all
    .filter((line, at) => !line.matches('.hll-remove') && !isOutput(line, at))
    .map(textOf)
    .join('\n')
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
