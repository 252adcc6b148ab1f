// Code that reaches the odd corners of each grammar: ends that repeat their start, `\G`, and other alphabets.
const script = `import { join as größe } from 'node:path' // 道 → 😀
/** @param {string} name - who to greet */
export default async function greet(name, { loud = false, ...rest } = {}) {
  const shout = (text) => \`\${text.toUpperCase()}!\`, pattern = /^(?<first>\\p{L}+)\\s*$/giu
  for (const [index, one] of [0x1f, 1_000n, 2.5e-3].entries()) if (!one) continue
  class Café extends Error { static #count = 0; get size() { return Café.#count ?? null } }
  return loud ? shout(name) : await import("./quiet.js")
}`

const typed = `/// <reference types="vite/client" />
${script}
interface Box<T extends object = {}> { readonly value?: T[]; map<U>(f: (item: T) => U): Box<U> }
@sealed abstract class Store<K> implements Iterable<K> { constructor(private key: keyof K & string) {} }
type Name = \`id-\${number}\` | undefined`

const element = `
const Page = ({ items }) => <ul className="a" {...rest}>{items.map((x) => <Item key={x} />)} &amp; ü</ul>`

export const SAMPLES = {
  javascript: script,
  jsx: script + element,
  typescript: typed,
  tsx: typed + element,
  python: `from math import pi as π  # TODO: naïve
@cache(maxsize=2)
class Shape(Base, metaclass=Meta):
    r"""A docstring,
    >>> of two lines
    """
    async def area(self, *sides: float, unit='cm', **_) -> dict[str, int]:
        pattern = r'(?P<n>\\d+)[^a-z]' + b"\\x00" + '''it's'''
        return {f"{self.name!r:>{width}}": lambda x: x ** 0b11 for x in sides if x is not None}`,
  shellscript: `#!/bin/sh
name=\${1:-"wörld"}; count=$((count + 1))
cat <<-DONE | grep -v '^#' > "$HOME/out.txt" 2>&1
	Hello $name, it is $(date +%F)
	DONE
for file in *.{a,b}; do [[ -f $file ]] && echo \`basename "$file"\` \\
  --quiet; done
case $1 in -h|--help) usage() { exit 0; } ;; esac`,
  json: '{ "näme": "a\\u00e9\\n", "list": [1, -2.5e3, true, null], "empty": {} }',
  yaml: `%YAML 1.2
---
base: &base { größe: 1.5, on: yes }  # a comment
steps:
  - <<: *base
    run: |
      echo "one"
      echo two
  - !!str 'it''s'
  - ? 2026-01-02`,
  toml: `[[package.bin]] # a comment
name = "ünit\\t"
"quoted key" = { at = 1979-05-27T07:32:00Z, on = true, sizes = [0xff, 1e3] }
text = '''
two lines'''`,
  css: `@import url(a.css) SCREEN;
@media (min-width: 40em) and (prefers-color-scheme: dark) {
  a.größe:not(#top)::before, input[type="text" i] { --gap: calc(1px + 2%); COLOR: #FFF !important; content: '\\2192' }
} /* done */`,
  html: `<!DOCTYPE html>
<P class=plain data-ü="1" onclick="go(1)" style="color: red">Fish &amp; chips <!-- note --></P>
<style>p > b { margin: 0 }</style>
<script type="module">
  if (a < b) console.log(\`é\`)
</script>`,
  go: `package main
import ("fmt"; str "strings")
type Größe[T any] struct { Items map[string][]T \`json:"items"\` }
func (g *Größe[T]) Sum(in <-chan int) (total float64, err error) {
	for i := 0; i < 0x10; i++ { defer fmt.Printf("%5d\\n", 'x') } // done
	return 1.5e3, nil
}`,
  rust: `#[derive(Debug)] pub struct Size<'a, T: ?Sized> { name: &'a str } // größe
impl<T> fmt::Display for Size<'_, T> {
    fn fmt(&self, f: &mut Formatter) -> Result<(), Error> {
        let raw = r##"a "# b"##; /* one /* two */ */
        match 1_u8 { 0..=9 => write!(f, "{raw}\\n"), _ => Ok(()) }
    }
}`,
  java: `package org.example;
/** Holds {@link Item}s. @param <T> the kind */
@Deprecated(since = "2") public final class Größe<T extends Number> implements Runnable {
  private static final long[] SIZES = { 1L, 0x2F };
  public void run() throws IOException { try { items.forEach(x -> System.out.println('c' + "é")); } finally {} }
}`,
  c: `#include <stdio.h>
#define MAX(a, b) ((a) > (b) ? (a) : \\
  (b))
#if 0
never
#endif
static const struct point *find(unsigned long n, char **names) { /* größe */
  switch (n) { case 0x1fUL: printf("%-5s\\n", names[0]->text); break; default: return NULL; }
}`,
  sql: `-- größe
CREATE TABLE "orders" (id INTEGER PRIMARY KEY, total numeric(8, 2) DEFAULT 0);
select count(*), o.name AS n from orders o LEFT JOIN items ON o.id = @id where name like 'it''s%' /* all */;`,
}
