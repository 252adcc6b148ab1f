const NAMES = {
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

/** Pygments' names that Shiki does not have, each with Shiki's id for the language. */
export const PYGMENTS_NAMES = new Map(
  Object.entries(NAMES).flatMap(([id, names]) => names.split(' ').map((name) => [name, id] as const)),
)
