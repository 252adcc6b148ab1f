import { readFileSync, writeFileSync } from 'node:fs'
import { fewChunks, library } from '../../tsdown.base.js'

/** In the order of the cascade. They ship as one file, which a page can link to as it is. */
const STYLES = [
  'variables',
  'prose',
  'boxes',
  'lists-and-cards',
  'code',
  'frames',
  'tokens',
  'figures',
  'maths',
  'footnotes-and-toc',
]

function writeStylesheet() {
  writeFileSync('dist/style.css', STYLES.map((name) => readFileSync(`src/styles/${name}.css`, 'utf8')).join('\n'))
}

export default library(['src/{index,grammar}.ts', 'src/internal/*.ts', 'src/input/yaml-library.ts'], {
  copy: [{ from: 'src/input/yaml-library.cjs', to: 'dist/input' }],
  hooks: { 'build:done': writeStylesheet },
  deps: { skipNodeModulesBundle: true, neverBundle: ['#yaml'] },
  ...fewChunks({
    core: ['src/index.ts'],
    base: ['diagnostics', 'files', 'options'].map((name) => `src/internal/${name}.ts`),
  }),
})
