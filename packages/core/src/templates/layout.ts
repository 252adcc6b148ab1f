import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Compilation } from '../document.ts'
import { secrecyOf } from '../input/secrets.ts'
import { fileSystemFor, readTrustedFile } from '../input/trusted-files.ts'
import { IN_CODE } from '../options/check.ts'
import type { Settings } from '../options/settings.ts'
import { Rendering, type Target } from '../render/rendering.ts'
import { isHarmless } from '../render/urls.ts'
import { isFile, realPath } from '../source/file-system.ts'
import { startOfFile } from '../source/source-file.ts'
import { configOf } from './config-data.ts'
import { compile, render } from './jinja/jinja.ts'
import type { Surroundings } from './jinja/scope.ts'
import { fromData, Lazy, marked } from './jinja/values.ts'
import { escapingFor, namesOf } from './surroundings.ts'

export interface LayoutRequest {
  compilation: Compilation
  settings: Settings
  /** It says how values are escaped. */
  target: Target
  /** What is rendered already, such as `content` and `toc`. */
  rendered: Record<string, string>
  /** Hears of the layout and of what it includes, found or not. */
  watch?: ((path: string) => void) | undefined
}

/**
 * A whole page from a template file, which also gets `title`, `metadata` and `config`. It keeps its lines, and what it
 * includes or extends lies beside it.
 */
export function renderLayout(file: string, { compilation, settings, target, rendered, watch }: LayoutRequest): string {
  const { document, reporter } = compilation
  const { fs, path } = fileSystemFor(file, IN_CODE([]))
  const folder = path.dirname(path.resolve(file))
  const read = (from: string) => readTrustedFile(from, IN_CODE([]), { ...settings, warn: reporter.warn, watch })
  const load = (from: string, keepsFinalNewline: boolean) => compile(read(from), { squeezed: false, keepsFinalNewline })
  const others = new Map<string, ReturnType<typeof load>>()
  const escaping = escapingFor(target, settings)
  const surroundings: Surroundings = {
    ...escaping,
    template(name) {
      const other = path.join(folder, name)
      watch?.(other)
      // A name may come from a document's metadata, which must not lead out of the folder.
      if (!others.has(name) && !name.split(/[/\\]/).includes('..') && isFile(other)) {
        const reason = secrecyOf(other) ?? secrecyOf(realPath(other) ?? other)
        if (reason) throw errorAt(startOfFile(file), 'secret-file', `"${name}" cannot be used in a layout: ${reason}.`)
        others.set(name, load(other, false))
      }
      return others.get(name)
    },
    templateNames: () => fs.readdirSync(folder),
    allowsUrl: (url) => isHarmless(url, document.tree, new Rendering({ target, settings, reporter })),
  }
  const fields = {
    title: document.title ?? '',
    metadata: document.metadata,
    config: new Lazy(() => fromData(configOf(compilation), escaping)),
    ...Object.fromEntries(Object.entries(rendered).map(([name, text]) => [name, marked('markup', text, escaping)])),
  }
  return render(load(path.resolve(file), true), namesOf(fields, escaping), surroundings)
}
