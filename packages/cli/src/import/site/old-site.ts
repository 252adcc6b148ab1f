import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { foldersAround } from '@mau-js/compiler/internal/host'
import { isFile, namesIn } from '@mau-js/core/internal/files'
import type { Dialect, Flavour } from '../flavour.ts'
import { pascalCase } from '../read/vue.ts'

const CONFIGS: [Flavour, RegExp][] = [
  ['vitepress', /^\.vitepress$/],
  ['docusaurus', /^docusaurus\.config\./],
  ['pelican', /^pelicanconf\.py$/],
  ['mkdocs', /^mkdocs\.ya?ml$/],
  ['starlight', /^astro\.config\./],
]
const CODE =
  /\.(?:[cm]?[jt]sx?|vue|astro|svelte|py)$|^(?:package\.json|mkdocs\.ya?ml|requirements.*\.txt|pyproject\.toml)$/
const NOT_SOURCES = /^(?:\.(?!vitepress$).*|node_modules|dist|build|cache|output|public|static|vendor|venv)$/
const SETTINGS = /^(?:\.vitepress\/|[^/]*$|src\/content[./]config\.)/
const COMMENT_LINE = /^[ \t]*(?:\/\/|#|\/?\*).*/gm
const MATHS =
  /\bmath["']?\s*:(?!\s*false)|katex|mathjax|temml|arithmatex|(?:remark|render|markdown-it)[-_]?(?:tex)?math/i
const REGISTERED = /\.component\(\s*['"`]([\w-]+)/g
/** A site can stand at the top of a large repository. */
const MOST_FILES = 5000

/** The generator that a site was written for, and the site's own code. None of it is run. */
export class OldSite {
  readonly flavour: Flavour
  /** Where its config is. */
  readonly folder: string
  /** The text of each file of code, without the lines that are comments. */
  readonly code = new Map<string, string>()
  /** The text of its config, its theme and its list of packages. */
  readonly config: string

  /** The nearest, in this folder or above it in the same repository. */
  static around(start: string): OldSite | undefined {
    for (const folder of foldersInRepository(start)) {
      const names = namesIn(folder)
      const [flavour] = CONFIGS.find(([, config]) => names.some((name) => config.test(name))) ?? []
      const site = flavour && new OldSite(flavour, folder)
      if (site) return flavour !== 'starlight' || /\bstarlight\b/.test(site.config) ? site : undefined
    }
    return undefined
  }

  constructor(flavour: Flavour, folder: string) {
    this.flavour = flavour
    this.folder = folder
    // VitePress's folder is often `docs`, in its package.
    const manifest = join(namesIn(folder).includes('package.json') ? folder : dirname(folder), 'package.json')
    for (const file of [manifest, ...codeIn(folder)]) this.code.set(file, textOf(file).replace(COMMENT_LINE, ''))
    const isSetting = (file: string) => file === manifest || SETTINGS.test(relative(folder, file).replaceAll(sep, '/'))
    this.config = [...this.code].flatMap(([file, text]) => (isSetting(file) ? text : [])).join('\n')
  }

  get dialect(): Dialect {
    const { flavour, config } = this
    const dialect = { flavour, hasMaths: MATHS.test(config) }
    if (flavour === 'vitepress') return { ...dialect, registered: this.registered, delimiters: delimitersIn(config) }
    if (flavour !== 'starlight') return dialect
    const version = Number(/"astro":\s*"[^\d"]*(\d+)/.exec(config)?.[1] ?? 7)
    const engine = version < 7 || /\bunified\(/.test(config) ? 'smartypants' : 'satteri'
    return {
      ...dialect,
      smartPunctuation: !/smart(?:ypants|Punctuation)\s*:\s*false/.test(config) && engine,
      trimsIds: version < 6 && !/headingIdCompat\s*:\s*true/.test(config),
    }
  }

  /** What VitePress's `@/` stands for. */
  get pagesFolder(): string {
    const written = this.flavour === 'vitepress' ? /\bsrcDir\s*:\s*['"`]([^'"`]+)/.exec(this.config)?.[1] : undefined
    return resolve(this.folder, written ?? '')
  }

  /** The names that its theme gives to `app.component`, as a page would write them in capitals. */
  get registered(): Set<string> {
    return new Set([...this.config.matchAll(REGISTERED)].map(([, name = '']) => pascalCase(name)))
  }

  /** The component whose file has this name, if there is just one. */
  fileNamed(name: string): string | undefined {
    const found = [...this.code.keys()].filter(
      (file) =>
        /\.(?:[jt]sx|vue|astro|svelte)$/.test(file) && pascalCase(basename(file).replace(/\.\w+$/, '')) === name,
    )
    return found.length === 1 ? found[0] : undefined
  }
}

/** VitePress 2 names them `left` and `right`. */
function delimitersIn(config: string): Dialect['delimiters'] {
  const [left, right] = ['left', 'right'].map(
    (side) =>
      new RegExp(String.raw`\battrs\s*:[^]{0,200}?\b${side}(?:Delimiter)?\s*:\s*(['"\`])(.+?)\1`).exec(config)?.[2],
  )
  return left || right ? [left ?? '{', right ?? '}'] : undefined
}

export function packageFolderOf(start: string): string | undefined {
  return foldersInRepository(start).find((folder) => isFile(join(folder, 'package.json')))
}

function foldersInRepository(start: string): string[] {
  const folders = foldersAround(start)
  const top = folders.findIndex((folder) => namesIn(folder).includes('.git'))
  return top < 0 ? folders : folders.slice(0, top + 1)
}

/** Those nearest to the top first. */
function codeIn(top: string): string[] {
  const files: string[] = []
  const folders = [top]
  for (const folder of folders) {
    if (files.length > MOST_FILES) break
    for (const entry of entriesIn(folder)) {
      if (entry.isDirectory() && !NOT_SOURCES.test(entry.name)) folders.push(join(folder, entry.name))
      else if (CODE.test(entry.name)) files.push(join(folder, entry.name))
    }
  }
  return files
}

function entriesIn(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

/** What cannot be read gives no hints, and is no reason to stop. */
export function textOf(file: string): string {
  try {
    return isFile(file) ? readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}
