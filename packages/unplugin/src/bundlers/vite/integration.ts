import type { Host, Project } from '@mau-js/compiler/internal/host'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import type { Log } from '../rollup/context.ts'
import type { Errors } from '../rollup/module.ts'

/** What a framework on top of Vite knows better than Vite does. */
export interface Integration {
  /** Goes over the host that Vite's config gives. */
  host(config: ResolvedConfig): Partial<Host>
  /** Called once Vite's config is resolved, before anything is compiled. */
  start?(project: Project): void
  configureServer?(server: ViteDevServer): void
  /** For a framework that reads a document itself and has it transformed: the code to give it. */
  standIn?: string
  /** For an overlay that is not Vite's own. */
  logOfErrors?(errors: Errors): Log
}
