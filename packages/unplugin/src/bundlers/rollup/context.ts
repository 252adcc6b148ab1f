export interface Log {
  message: string
  id?: string
  loc?: { file: string; line: number; column: number }
  frame?: string | undefined
  pluginCode?: string
}

/** What we use of the context that Rollup, Rolldown and Vite all give their plugins. */
export interface Context {
  meta: { watchMode: boolean }
  addWatchFile(path: string): void
  warn(log: Log): void
  error(log: Log | string): never
  emitFile(file: { type: 'asset'; source: Uint8Array | string } & Names): string
  resolve(
    id: string,
    importer?: string,
    options?: { skipSelf: boolean },
  ): Promise<{ id: string; external: unknown } | null>
}

type Names = { name: string; originalFileName: string } | { fileName: string }
