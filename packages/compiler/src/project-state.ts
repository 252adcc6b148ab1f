import type { FileAccessOptions } from '@mau-js/core/internal/files'
import type { ResultStore } from '@mau-js/core/internal/pipeline'
import type { ResolvedConfig } from './config/resolve.ts'
import type { TemplateFolders } from './config/template-folders.ts'
import type { Host } from './host.ts'

/** What a snapshot gives to the parts that it makes. */
export interface ProjectState {
  readonly config: ResolvedConfig
  readonly host: Host
  readonly templates: TemplateFolders
  /** The workspace around the root, else its package. */
  readonly top: string
  readonly store: ResultStore | undefined
  /** Whether anyone will ask if a document's files have changed. */
  readonly comparesFiles: boolean
  /** What a document may read. */
  accessFor(file: string): FileAccessOptions
  allowedFor(file: string): string[]
}
