class Markup extends String {}

/** Marks text as HTML already, such as a document's `html`. */
export const markup = (text) => new Markup(text)

/** A template literal that escapes its values, unless they are markup. It joins lists and leaves out what is false. */
export function html(parts, ...values) {
  return markup(String.raw({ raw: parts }, ...values.map(written)))
}

function written(value) {
  if (value instanceof Markup) return value
  if (Array.isArray(value)) return value.map(written).join('')
  return String(value || '').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
}
