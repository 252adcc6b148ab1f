import { dirname, isAbsolute, resolve } from 'node:path'
import { specifierOfComponent } from '../../config/components.ts'
import type { Page } from '../../page.ts'
import { shippedFile } from '../../shipped-file.ts'
import { chooseFramework } from '../frameworks/choose.ts'
import { codeThatRuns, importsIn, liveBlocksOf, shownFileOf } from './live-module.ts'

/** What a document's component may import, found without rendering it: files by their paths, and packages by name. */
export function importsAhead(page: Page): string[] {
  const { config, host } = page.context
  const located = (specifier: string, folder: string) =>
    specifier.startsWith('.') || isAbsolute(specifier) ? resolve(folder, specifier) : specifier

  const imports = Object.values(config.bundler.components ?? {})
    .flatMap((option) => specifierOfComponent(option) ?? [])
    .map((specifier) => located(specifier, config.root))
  const framework = host.framework ?? chooseFramework(config, page.compilation.document.tree.position)
  framework.imports((name) => String(imports.push(shippedFile(`runtime/${name}`))))
  for (const block of liveBlocksOf(page)) {
    const shown = shownFileOf(block)
    const named = shown ? [shown] : importsIn(codeThatRuns(block)).map(([specifier]) => specifier)
    imports.push(...named.map((specifier) => located(specifier, dirname(block.position.file))))
  }
  return imports
}
