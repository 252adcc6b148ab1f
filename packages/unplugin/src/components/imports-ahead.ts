import { dirname, isAbsolute, resolve } from 'node:path'
import { codeOf } from '@mau-js/core/internal/tree'
import { chooseFramework } from '../frameworks/choose.ts'
import { Page } from '../module/page.ts'
import { shippedFile } from '../shipped-file.ts'
import { Inputs } from '../workshop/inputs.ts'
import type { Workshop } from '../workshop/workshop.ts'
import { importsIn, liveBlocksOf, shownFileOf } from './live-module.ts'

/** What a document's component may import, found without rendering it: files by their paths, and packages by name. */
export function importsAhead(file: string, workshop: Workshop): string[] {
  const { setup, build } = workshop
  const page = new Page(file, workshop, new Inputs(), undefined)
  const located = (specifier: string, folder: string) =>
    specifier.startsWith('.') || isAbsolute(specifier) ? resolve(folder, specifier) : specifier

  const imports = Object.values(setup.bundler.components ?? {}).map((module) => located(module, setup.root))
  const framework = build.framework ?? chooseFramework(setup, page.compilation.document.tree.position)
  framework.imports((name) => String(imports.push(shippedFile(`runtime/${name}`))))
  for (const block of liveBlocksOf(page)) {
    const shown = shownFileOf(block)
    const named = shown ? [shown] : importsIn(codeOf(block)).map(([specifier]) => specifier)
    imports.push(...named.map((specifier) => located(specifier, dirname(block.position.file))))
  }
  return imports
}
