/** What a test must find to be so. It is plain data, and goes into the test file. */
export type Check = {
  /** Which block of its example it belongs to. */
  block: number
} & (
  | { kind: 'value'; isEmpty: boolean; isOneLine: boolean; readOnly?: string | undefined }
  | { kind: 'output'; expected: string; readOnly?: string | undefined }
  | { kind: 'throws'; name: string | undefined; message: string | undefined }
  | { kind: 'invalid'; message: string }
)

/** What `vitest -u` is to write for a check. A test hands it to the main process in its `meta`. */
export interface Update {
  example: number
  check: number
  text: string
}

export const UPDATES = 'mauUpdates'
