import { bundledLanguagesInfo } from 'shiki/langs'

/** Pygments' names that Shiki does not have. */
const PYGMENTS_NAMES: Record<string, string> = {
  python: 'python3 python2 py3 py2 pytb py3tb cython pyx sage',
  shellscript: 'ksh openrc',
  bat: 'dosbatch winbatch doscon',
  powershell: 'posh psm1 pwsh',
  jinja: 'django jinja2 j2 html+jinja html+django htmldjango',
  ini: 'cfg dosini',
  make: 'mf bsdmake',
  go: 'golang',
  c: 'h',
  'objective-c': 'objectivec obj-c',
  sql: 'mysql postgresql postgres psql sqlite3 tsql',
  asm: 'nasm gas tasm',
  diff: 'udiff patch',
  rst: 'rest restructuredtext',
  apache: 'apacheconf aconf',
  json: 'json-object',
  xml: 'xslt svg',
  html: 'htm xhtml',
  php: 'php3 php4 php5 html+php',
  perl: 'pl',
  vb: 'vbnet vb.net',
  'common-lisp': 'cl',
  pascal: 'delphi',
  'fortran-free-form': 'fortran',
  r: 'splus',
  matlab: 'octave',
}

export interface Session {
  /** The grammar of what is typed after a prompt. */
  grammar: string
  prompt: RegExp
  /** A line that ends so is continued on the next, without a prompt. */
  continued?: RegExp
}

const SHELL: Session = {
  grammar: 'shellscript',
  prompt:
    /^(?:\([^\s()]+\) ?)?(?:\[[^\]\n]{1,80}\]|[\w.-]{1,80}@[\w.:~/-]{1,200}(?: [\w.~/-]{1,200} ?)?)?[$#%❯](?: |$)/,
  continued: /\\$/,
}
const PYTHON: Session = { grammar: 'python', prompt: /^(?:>>>|\.\.\.)(?: |$)/ }

/** Transcripts of a terminal, where only what follows a prompt is code. */
export const SESSIONS = new Map<string, Session>([
  ['console', SHELL],
  ['shell-session', SHELL],
  ['shellsession', SHELL],
  ['pycon', PYTHON],
  ['python-console', PYTHON],
])

/** Every name of a language, with the id of its grammar. */
export const GRAMMARS = new Map<string, string>([
  ['mau', 'mau'],
  ...Object.entries(PYGMENTS_NAMES).flatMap(([id, names]) => names.split(' ').map((name) => [name, id] as const)),
  ...bundledLanguagesInfo.flatMap(({ id, aliases = [] }) => [id, ...aliases].map((name) => [name, id] as const)),
])
