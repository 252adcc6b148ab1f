/** From the extension to the webview. Lines count from 1, and may have a fraction. */
export type ToPage =
  /** `file` is as the source marks spell it. */
  | { type: 'page'; uri: string; file: string; html: string; error: string | undefined }
  | { type: 'scroll'; line: number }

export type FromPage =
  | { type: 'ready' }
  | { type: 'scrolled'; line: number }
  | { type: 'reveal'; file: string; line: number }
  | { type: 'follow'; url: string }

/** What VS Code keeps of a preview while its window is closed. */
export interface State {
  uri: string
}
