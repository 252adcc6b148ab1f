/** Marks the data of an entry whose front matter has an error. */
export const UNREADABLE = Symbol.for('astro-mau.unreadable')
