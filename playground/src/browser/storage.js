// A browser may refuse storage. Then a choice lasts as long as the page does.

export function recall(key, storage = 'localStorage') {
  try {
    return window[storage].getItem(key)
  } catch {
    return null
  }
}

/** `null` forgets. Says whether it worked. */
export function remember(key, value, storage = 'localStorage') {
  try {
    if (value === null) window[storage].removeItem(key)
    else window[storage].setItem(key, value)
    return true
  } catch {
    return false
  }
}

export function rememberedKeys() {
  try {
    return Object.keys(localStorage)
  } catch {
    return []
  }
}
