/** The tool that a site was written for. It decides the ids of headers, and what little syntax is ambiguous. */
export const FLAVOURS = ['commonmark', 'github', 'vitepress', 'starlight', 'docusaurus', 'pelican', 'mkdocs'] as const
/** A text that shows no sign of any is read as GitHub's. */
export type Flavour = (typeof FLAVOURS)[number] | 'unknown'

/** A flavour, and what the site's config changes in it. */
export interface Dialect {
  flavour: Flavour
  /** Whether dollar signs make a formula. Default: if the text has one that can be nothing else. */
  hasMaths?: boolean | undefined
  /** What makes Astro's dashes and ellipses. Default: Sätteri, as in Astro 7. */
  smartPunctuation?: 'satteri' | 'smartypants' | false
  /** Up to version 5, Astro takes a dash off the end of an id. */
  trimsIds?: boolean
  /** What stands around attributes, as in `## Tea {#tea}`. Default: braces. */
  delimiters?: [left: string, right: string] | undefined
  /** The components that a VitePress theme registers for all pages. */
  registered?: ReadonlySet<string>
}

export const isPythonMarkdown = (flavour: Flavour) => flavour === 'pelican' || flavour === 'mkdocs'

/** Of a tool that the user has named. GitHub and CommonMark have no config that could say more. */
export function dialectOf(flavour: Flavour): Dialect {
  return { flavour, hasMaths: flavour === 'github' ? true : flavour === 'commonmark' ? false : undefined }
}

export const FLAVOUR_NAMES: Record<Flavour, string> = {
  unknown: "GitHub's Markdown",
  commonmark: 'CommonMark',
  github: "GitHub's Markdown",
  vitepress: 'VitePress',
  starlight: 'Starlight',
  docusaurus: 'Docusaurus',
  pelican: 'Pelican',
  mkdocs: 'MkDocs',
}

const SIGNS: [Flavour, RegExp][] = [
  ['starlight', /^import .*['"]@astrojs\/starlight|^sidebar:\n +(?:order|label|badge):/m],
  ['docusaurus', /^import .*['"]@(?:theme|site|docusaurus)\/|^sidebar_(?:position|label):|^<!-- ?truncate ?-->/m],
  ['vitepress', /^ *:{3,} +(?:tip|info|warning|danger|details|code-group)\b|^ *<<< |^<script setup|<!--\s*@include:/m],
  ['pelican', /^(?:[A-Z]\w*:.*\n)*Title: |\]\([{|](?:filename|static|attach)[}|]/],
  ['mkdocs', /^ *===[+!]* "[^\n]+" *$|^ *--8<--/m],
]
/** The other tools have all of this too, so it counts only where they show no sign. */
const GITHUB_SIGN = /github\.com|^ *\|? *:?-+:? *\||^ *[-*+] \[[ x]\] |~~\w[^~\n]*~~|^\[\^\S+\]: |^> \[![A-Z]+\]/m
export const FENCED_CODE = /^[ \t]*(`{3,}|~{3,})[^\n]*\n[\s\S]*?^[ \t]*\1/gm

export const withoutCode = (text: string) => text.replace(FENCED_CODE, '')

/** The flavour that most of the texts show signs of. */
export function guessFlavour(texts: readonly string[]): Flavour {
  const prose = texts.map(withoutCode)
  const otherwise = prose.some((text) => GITHUB_SIGN.test(text)) ? 'github' : 'unknown'
  let best: { flavour: Flavour; count: number } = { flavour: otherwise, count: 0 }
  for (const [flavour, sign] of SIGNS) {
    const count = prose.filter((text) => sign.test(text)).length
    if (count > best.count) best = { flavour, count }
  }
  return best.flavour
}

const MAY_BE_MDX: Flavour[] = ['unknown', 'github', 'starlight']
const JSX = /^import .* from ['"]|^[ \t]*<[A-Z]\w*\s[^<>]*=\{/m

/** For a file whose name does not say so. Docusaurus reads every file as MDX, and other sites can be set to. */
export function isLikelyMdx(text: string, flavour: Flavour): boolean {
  return flavour === 'docusaurus' || (MAY_BE_MDX.includes(flavour) && JSX.test(withoutCode(text)))
}
