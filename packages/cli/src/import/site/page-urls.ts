import { relative } from 'node:path'
import { urlOfPath, withSlashes } from '@mau-js/compiler/internal/host'
import { liesIn } from '@mau-js/core/internal/files'
import type { Links } from '../config-text.ts'
import type { Flavour } from '../flavour.ts'
import type { Plan } from '../plan.ts'

const SUFFIXES: Partial<Record<Flavour, string>> = { vitepress: '.html', starlight: '/', pelican: '.html', mkdocs: '/' }

/** The option `links` for pages whose URLs are known: a rule if one gives them all. */
export function linksOfBuild(urls: ReadonlyMap<string, string>, folder: string): Links {
  const rules = ['/', '.html'].flatMap((suffix) => {
    const prefixes = [...urls].map(([page, url]) => {
      const path = withSlashes(relative(folder, page)).replace(/\.mau$/, suffix)
      const [end, whole] =
        suffix === '/' ? [path.replace(/(?<=^|\/)index\/$/, ''), url] : [path, url.replace(/\/$/, '/index.html')]
      return whole.endsWith(`/${end}`) ? whole.slice(0, whole.length - end.length) : undefined
    })
    const [prefix] = prefixes
    return prefix !== undefined && prefixes.every((each) => each === prefix)
      ? { folder, prefix: urlOfPath(prefix), suffix }
      : []
  })
  return rules[0] ?? new Map([...urls].map(([page, url]) => [page, urlOfPath(url)]))
}

/** The option `links` by the tool's habit. `root` is the folder that the pages' own links show `/` to be. */
export function linksByHabit(flavour: Flavour, root: string | undefined, { base, output }: Plan): Links {
  const suffix = SUFFIXES[flavour] ?? ''
  if (!root || !liesIn(root, base)) return { folder: root && !output ? root : (output ?? base), prefix: '/', suffix }
  return { folder: output ?? base, prefix: `/${withSlashes(relative(root, base))}/`.replace('//', '/'), suffix }
}
