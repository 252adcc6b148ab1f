const IN_TEXT = /[&<>"]/g
const IN_CODE = /[&<>]/g
/** In a longer text, looking for one character at a time is faster than a regular expression. */
const SHORT = 40

/** For text, and for attributes in double quotes. */
export function escapeHtml(text: string): string {
  const clean =
    text.length > SHORT && !text.includes('"') && !text.includes('<') && !text.includes('>') && !text.includes('&')
  return clean ? text : escapeMatches(text, IN_TEXT)
}

/** Code is full of quotes, and never stands in an attribute. */
export function escapeCode(text: string): string {
  return escapeMatches(text, IN_CODE)
}

// Faster than `replace` with a function: `test` makes no match object, and most text has nothing to escape.
function escapeMatches(text: string, special: RegExp): string {
  let escaped = ''
  let copied = 0
  while (special.test(text)) {
    const at = special.lastIndex - 1
    const code = text.charCodeAt(at)
    escaped += text.slice(copied, at) + (code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 38 ? '&amp;' : '&quot;')
    copied = at + 1
  }
  return copied === 0 ? text : escaped + text.slice(copied)
}
