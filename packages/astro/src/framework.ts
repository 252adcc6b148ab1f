import type { Framework } from '@mau-js/compiler/internal/host'
import type { AstroConfig } from 'astro'

/** The integrations that can run a live block, by its language. */
const RUNNERS = new Map([
  ['tsx', ['react', 'preact', 'solid-js']],
  ['jsx', ['react', 'preact', 'solid-js']],
  ['vue', ['vue']],
  ['svelte', ['svelte']],
])

export function astroFramework(
  { integrations }: AstroConfig,
  own: Pick<Framework, 'exportPage' | 'themeFor' | 'cacheKeyOf'>,
): Framework {
  const has = (runner: string) => integrations.some(({ name }) => name === `@astrojs/${runner}`)
  return {
    name: 'This Astro site',
    dependency: 'astro',
    languages: [...RUNNERS].flatMap(([language, runners]) => (runners.some(has) ? [language] : [])),
    hintFor(language) {
      const commands = RUNNERS.get(language)?.map((runner) => `"npx astro add ${runner.replace('-js', '')}"`)
      return commands
        ? `Add the framework's integration with ${commands.join(' or ')}.`
        : `Live blocks are written in ${[...RUNNERS.keys()].join(' or ')}.`
    },
    // The runtime is imported with the page's exports, where the scan for the browser's dependencies does not see it.
    imports: () => '',
    attributes: (written) => written,
    showsBareHtml: true,
    hydrationOf(props) {
      if ('client:only' in props) return 'client-only'
      return Object.keys(props).some((name) => name.startsWith('client:')) ? 'hydrated' : undefined
    },
    ...own,
  }
}
