import { dirname, relative, resolve } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { counted } from '../messages.ts'
import type { Needs } from './convert/conversion.ts'
import { FLAVOUR_NAMES, type Flavour } from './flavour.ts'

export interface Outcome {
  flavour: Flavour
  imported: number
  /** Written, but with a difference or an error. */
  differing: number
  failed: number
  copied: number
  warnings: number
  /** Of each file that was imported. */
  needs: Map<string, Needs>
  /** Where the new pages are, and the path that the old site served that folder at, if links have come to name files. */
  routes: { folder: string; prefix: string } | undefined
}

const LINK_SUFFIXES: Partial<Record<Flavour, string>> = { vitepress: '.html', starlight: '/', pelican: '.html' }

const fromHere = (path: string) => {
  const own = withSlashes(relative('', path))
  return own === '' ? '.' : own.startsWith('../') ? own : `./${own}`
}

/** What was done, and what the site needs now. */
export function summaryOf(outcome: Outcome): string {
  const { flavour, imported, differing, failed, copied, warnings } = outcome
  const all = (name: 'packages' | 'languages' | 'tags') =>
    [...new Set([...outcome.needs.values()].flatMap((needs) => [...needs[name]]))].sort()
  const counts = [
    `${counted(imported, 'file')} imported from ${FLAVOUR_NAMES[flavour]}, with ${counted(warnings, 'warning')}.`,
    differing > 0 && `${differing} did not pass the check.`,
    failed > 0 && `${counted(failed, 'file')} not imported.`,
    copied > 0 && `${counted(copied, 'other file')} copied.`,
  ]
  const components = componentLines(outcome)
  const options = [...optionLines(outcome), ...(components.length > 0 ? ['components: {', ...components, '},'] : [])]
  const [packages, languages, tags] = [all('packages'), all('languages'), all('tags')]
  return [
    counts.filter(Boolean).join(' '),
    options.length > 0 &&
      `The site needs these options, in mau.config.js:\n\n${options.map((line) => `  ${line}`).join('\n')}`,
    components.length > 0 && 'Each component now gets its props in "kwargs". A template can take the place of one.',
    packages.length > 0 && `For its maths or diagrams:\n\n  npm install --save-dev ${packages.join(' ')}`,
    languages.length > 0 &&
      `There is no grammar for ${languages.join(', ')}, so that code has highlighter=none. The option "grammars" adds one.`,
    tags.length > 0 && `These options of code blocks are now tags, which do nothing by themselves: ${tags.join(', ')}.`,
  ]
    .filter(Boolean)
    .join('\n\n')
}

function optionLines({ flavour, needs, routes }: Outcome): string[] {
  const lines: string[] = []
  if ([...needs.values()].some(({ hasHeaders }) => hasHeaders))
    lines.push("headerId: 'slug', // keeps the published anchors")
  if (routes) {
    const suffix = LINK_SUFFIXES[flavour] ?? ''
    const fields = `folder: '${fromHere(routes.folder)}', prefix: '${routes.prefix}', suffix: '${suffix}'`
    lines.push(`links: { ${fields} }, // the pages' URLs, unless the framework knows them`)
  }
  if (flavour === 'starlight' && needs.size > 0)
    lines.push('typography: true, // curly quotes and dashes, as Astro makes them')
  return lines
}

/** With the module that the old pages imported, else with a name for one that is yet to be written. */
function componentLines({ needs, flavour }: Outcome): string[] {
  const lines = new Map<string, string>()
  for (const [file, { components }] of needs) {
    for (const [selector, { name, module }] of components) {
      const own = name.replace(/^[<:]+|>$/g, '')
      const guess = `./components/${own}.${flavour === 'vitepress' ? 'vue' : flavour === 'starlight' ? 'astro' : 'jsx'}`
      const path = module?.startsWith('.')
        ? fromHere(resolve(dirname(file), module))
        : module?.replace(/^@site\//, './')
      // A theme's components have no module of their own that a page could use.
      const isUsable = path !== undefined && !/^@(?:astrojs\/starlight|theme|docusaurus)/.test(path)
      if (isUsable || !lines.has(selector))
        lines.set(selector, `  '${selector}': '${isUsable ? path : guess}', // was ${name}`)
    }
  }
  return [...lines.keys()].sort().map((selector) => lines.get(selector) as string)
}
