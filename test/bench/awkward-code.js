/** For each lexer, code that opens something again and again and never closes it. `…` ends what comes only once. */
export const AWKWARD_CODE = {
  tsx: ['=/[', '`${', '<a b={', 'a=(', 'a<', '/** @param {', '/*', ' ', ')/[', ')/a'],
  json: ['"\\', '"a" '],
  html: ['<a ', '<!--', '<script ', '<script>', '&a', '<a …"', '<a b="…{{'],
  vue: ['{{', '<a …{#', '<a :b="'],
  svelte: ['{#if ', '<a b="{'],
  css: ['a:', 'url(', '[', '@a '],
  sh: ['$(', '<<a ', '<<a\n$(', 'a[$(', '${a', '"`', "a'", '<<a <<b'],
  console: ['$ "\\\n'],
  python: ['f"{', 'f"{…\n', '"{a', 'class a(', '\\N{'],
  pycon: ['>>> """\n'],
  rust: ['/*', 'r#', '#[', "'"],
  go: ['a *', '`'],
  c: ['#if 0\n', '#include <', "1'", '//\\\n'],
  java: ['"""', '/** {@link '],
  sql: ['$a', 'as $a$', "q'[", '[a ', "'\\"],
  yaml: ['{a', '- ', 'a: |\n', 'a '],
  toml: ['[', 'a = 1.…1'],
  ini: ['a ', 'a=%(', 'a=${', ' '],
  nginx: ['a "', 'a ~ ', 'a ${', ' '],
  asm: ['a ', 'a.', ' ', '1a', '/*'],
  diff: ['@@ '],
  dockerfile: ['RUN …a\\', 'RUN <<a '],
  terraform: ['"${', '<<a\n${', 'a '],
  jinja: ['{{', '{% raw '],
  'html+jinja': ['<a b="{{', '<script>{%'],
  mau: ['[a](', '[@source]\n', '*a _', '[math]('],
}

export function awkwardCode(shape, size) {
  const [piece, start = ''] = shape.split('…').reverse()
  return start + piece.repeat(Math.ceil(size / piece.length))
}
