import { relative } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { counted } from '../messages.ts'
import { type NewConfig, optionLines } from './config-text.ts'
import { FLAVOUR_NAMES, type Flavour } from './flavour.ts'
import type { Moved } from './move.ts'
import { markdownPatternsOf, ownRulesOf } from './site/hints.ts'
import type { SiteImport } from './site-import.ts'

export interface Outcome {
  failed: number
  copied: number
  warnings: number
  config: NewConfig
  wroteConfig: boolean
  moved: Moved | undefined
  /** The folder of the old build, as it was named. */
  built: string | undefined
}

const HOST_LINES: Partial<Record<Flavour, [lead: string, ...code: string[]]>> = {
  starlight: [
    "Add the plugin in Astro's config:",
    "import mau from 'astro-mau/starlight'",
    'starlight({ plugins: [mau()] })',
  ],
  vitepress: [
    "Wrap VitePress's config:",
    "import { withMau } from 'vite-plugin-mau/vitepress'",
    'export default withMau(defineConfig({ … }))',
  ],
}

const fromHere = (path: string) => withSlashes(relative('', path))
const listed = (lead: string, lines: readonly string[]) =>
  lines.length > 0 && `${lead}\n\n${lines.map((line) => `  ${line}`).join('\n')}`

/** What was done, and what the site needs now. */
export function summaryOf(run: SiteImport, outcome: Outcome): string {
  const { config, wroteConfig, moved } = outcome
  const all = (name: 'packages' | 'languages' | 'tags') =>
    [...new Set([...run.needs.values()].flatMap((needs) => [...needs[name]]))].sort()
  const [packages, languages, tags] = [all('packages'), all('languages'), all('tags')]
  const unwritten = [...config.components.values()].filter(({ source }) => !source).map(({ was }) => was)
  const kept = [...(moved?.kept ?? [])].map(([file, reason]) => `${fromHere(file)}: ${reason}`)
  return [
    countsOf(run, outcome),
    wroteConfig
      ? `Wrote ${fromHere(config.file)}.`
      : listed(`The site needs these options, in ${fromHere(config.file)}:`, optionLines(config)),
    unwritten.length > 0 &&
      `No component was found for ${[...new Set(unwritten)].join(', ')}. Write each, or a template for it, and take the "//" from its line of "components".`,
    listed('These sources are kept. Of each, delete the old file or the new one:', kept),
    packages.length > 0 && listed('For its maths or diagrams:', [`npm install --save-dev ${packages.join(' ')}`]),
    // There, Expressive Code has the site's own grammars.
    languages.length > 0 &&
      run.dialect.flavour !== 'starlight' &&
      `There is no grammar for ${languages.join(', ')}, so that code has highlighter=none. The option "grammars" adds one.`,
    tags.length > 0 && `These options of code blocks are now tags, which do nothing by themselves: ${tags.join(', ')}.`,
    tags.includes('twoslash') && 'The plugin @mau-js/examples checks the blocks with #twoslash, and shows their types.',
    ...stepsInSite(run, outcome),
  ]
    .filter(Boolean)
    .join('\n\n')
}

function countsOf({ needs, dialect, differing }: SiteImport, { failed, copied, warnings, moved }: Outcome): string {
  return [
    `${counted(needs.size, 'file')} imported from ${FLAVOUR_NAMES[dialect.flavour]}, with ${counted(warnings, 'warning')}.`,
    differing.size > 0 && `${differing.size} did not pass the check.`,
    failed > 0 && `${counted(failed, 'file')} not imported.`,
    copied > 0 && `${counted(copied, 'other file')} copied.`,
    moved && `${counted(moved.removed, 'source')} removed.`,
  ]
    .filter(Boolean)
    .join(' ')
}

function stepsInSite({ site, dialect, plan, needs }: SiteImport, { built }: Outcome): (string | false)[] {
  if (plan.prints || needs.size === 0) return []
  const proof =
    built !== undefined &&
    listed(`Set "${built}" aside, build the site, and see whether it has lost anything:`, ['mau compare OLD NEW'])
  if (site?.flavour !== dialect.flavour) return [proof]
  const [lead = '', ...code] = /withMau|astro-mau|vite-plugin-mau/.test(site.config.replace(/"[^"\n]*mau"\s*:/g, ''))
    ? []
    : (HOST_LINES[site.flavour] ?? [])
  const rules = built === undefined ? ownRulesOf(site) : []
  return [
    rules.length > 0 &&
      `The site's config has ${rules.join(', ')}, so its ids and URLs may not be the default ones. To keep them, build the old site, and import with --built FOLDER.`,
    listed(lead, code),
    listed(
      'These patterns will miss the new files, until you add "mau" to them:',
      markdownPatternsOf(site).map(({ file, line, text }) => `${fromHere(file)}:${line}  ${text}`),
    ),
    proof,
  ]
}
