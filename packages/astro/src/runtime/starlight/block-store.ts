/** Where the integration leaves its store in `globalThis`. A server that renders on demand has none. */
export const STORE = Symbol.for('astro-mau.code-blocks')

export interface BlockStore {
  digestOf(text: string): string
  get(key: string): string | undefined
  set(key: string, html: string): void
}
