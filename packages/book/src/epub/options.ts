export interface EpubOptions {
  /** A stylesheet, from the root, that comes after ours. */
  css?: string | undefined
}
