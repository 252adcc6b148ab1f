import { lex } from './engine/lex.ts'
import type { State } from './engine/table.ts'
import { PYGMENTS_NAMES } from './pygments-names.ts'
import { paintSession, SESSIONS } from './sessions.ts'

/** Code as HTML, with a line for each line. */
export type Lexer = (code: string) => string

/** The names of a language, and how to load the state that its lexer starts in. */
const LANGUAGES: Record<string, () => Promise<State>> = {
  'javascript js cjs mjs jsx': async () => (await import('./lexers/javascript.ts')).javascript,
  'typescript ts cts mts': async () => (await import('./lexers/javascript.ts')).typescript,
  tsx: async () => (await import('./lexers/javascript.ts')).tsx,
  'python py': async () => (await import('./lexers/python.ts')).python,
  'json jsonc json5 jsonl': async () => (await import('./lexers/json.ts')).json,
  html: async () => (await import('./lexers/html.ts')).html,
  'vue vue-html': async () => (await import('./lexers/html.ts')).vue,
  svelte: async () => (await import('./lexers/html.ts')).svelte,
  css: async () => (await import('./lexers/css.ts')).css,
  'shellscript bash sh shell zsh': async () => (await import('./lexers/shell.ts')).shell,
  'rust rs': async () => (await import('./lexers/rust.ts')).rust,
  go: async () => (await import('./lexers/go.ts')).go,
  c: async () => (await import('./lexers/c.ts')).c,
  java: async () => (await import('./lexers/java.ts')).java,
  sql: async () => (await import('./lexers/sql.ts')).sql,
  'yaml yml': async () => (await import('./lexers/yaml.ts')).yaml,
  toml: async () => (await import('./lexers/toml.ts')).toml,
  'ini properties': async () => (await import('./lexers/ini.ts')).ini,
  nginx: async () => (await import('./lexers/nginx.ts')).nginx,
  asm: async () => (await import('./lexers/assembly.ts')).assembly,
  diff: async () => (await import('./lexers/diff.ts')).diff,
  'docker dockerfile': async () => (await import('./lexers/dockerfile.ts')).dockerfile,
  'terraform tf tfvars hcl': async () => (await import('./lexers/terraform.ts')).terraform,
  jinja: async () => (await import('./lexers/jinja.ts')).jinja,
  'html+jinja html+django htmldjango': async () => (await import('./lexers/html-jinja.ts')).htmlJinja,
  mau: async () => (await import('./lexers/mau.ts')).mau,
}

export const LOADERS = new Map(
  Object.entries(LANGUAGES).flatMap(([names, load]) => names.split(' ').map((name) => [name, load] as const)),
)

const lexers = new Map<string, Lexer | Promise<Lexer>>()

/** Our own lexer for a language, if it has one. It is a promise only until it has loaded. */
export function lexerFor(language: string): Lexer | Promise<Lexer> | undefined {
  const name = language.toLowerCase()
  if (lexers.has(name)) return lexers.get(name)
  const session = SESSIONS.get(name)
  const load = LOADERS.get(name) ?? LOADERS.get(session?.language ?? PYGMENTS_NAMES.get(name) ?? '')
  if (!load) return undefined
  const loading = load().then(
    (start) => {
      const lexer: Lexer = session
        ? (code) => paintSession(code, session, (typed) => ({ lines: lex(typed, start).split('\n') })).lines.join('\n')
        : (code) => lex(code, start)
      lexers.set(name, lexer)
      return lexer
    },
    (error) => {
      // In a browser the next try may succeed.
      lexers.delete(name)
      throw error
    },
  )
  lexers.set(name, loading)
  return loading
}
