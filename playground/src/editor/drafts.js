import { recall, remember, rememberedKeys } from '../browser/storage.js'

// A tab writes only to a draft that it started. One that it merely opened is copied at the first edit.

const PREFIX = 'mau-draft'
/** In the tab's own storage, the key of its draft. In the browser's, that of the draft that was saved last. */
const CURRENT = 'mau-current-draft'

let own = recall(CURRENT, 'sessionStorage')
let saved = own && recall(own)

/** The text of this tab's draft, else of the latest. */
export const lastDraft = () => saved ?? recall(recall(CURRENT)) ?? allDrafts()[0]?.text

/** The newest first. */
export function allDrafts() {
  const keys = rememberedKeys().filter((key) => key.startsWith(PREFIX))
  return keys
    .sort()
    .reverse()
    .map((key) => ({ key, text: recall(key), isOwn: key === own }))
}

/** Says whether it worked. */
export function save(text) {
  if (!own) claim(`${PREFIX}-${Date.now()}-${Math.random().toString(36).slice(2)}`)
  saved = text
  return remember(own, text) && remember(CURRENT, own)
}

/** Goes on with a draft of the list. With `null`, the next edit starts a new one. */
export function claim(key) {
  own = key
  saved = key && recall(key)
  remember(CURRENT, key, 'sessionStorage')
}

/** Deletes the draft that is shown. */
export function discard(text) {
  const shown = allDrafts().filter((draft) => draft.isOwn || draft.text === text)
  for (const { key } of shown) remember(key, null)
  claim(null)
}

// A duplicated tab, or one that took this draft from the list, has the same key. This tab then moves to a new one.
addEventListener('storage', ({ key, newValue }) => {
  if (key !== own || saved === null || newValue === saved) return
  own = null
  save(saved)
})
