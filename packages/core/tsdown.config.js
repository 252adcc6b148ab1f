import { fewChunks, library } from '../../tsdown.base.js'
import { studiesOf } from './src/prepare/highlight/regex/ahead/studies.ts'

// These run on JavaScript's own regular expressions, which are far faster than Oniguruma once they are translated.
// Not Go: its patterns take exponential time on ordinary structs, and only Oniguruma gives up on those.
const LANGUAGES = 'javascript jsx typescript tsx python shellscript json yaml toml css html rust java c sql'
const studies = await studiesOf(LANGUAGES.split(' '))

/** A module for each grammar, so that a site loads only those that it uses. */
const studiedGrammars = {
  name: 'studied-grammars',
  resolveId: { filter: { id: /^studied-/ }, handler: (id) => id },
  load: {
    filter: { id: /^studied-|\bstudied\.ts$/ },
    handler(id) {
      const own = studies.get(id.replace('studied-', ''))
      if (own) return `export default ${JSON.stringify(JSON.stringify(own))}`
      return `export const STUDIED = { ${[...studies.keys()].map((name) => `'${name}': () => import('studied-${name}')`)} }`
    },
  },
}

export default library(['src/index.ts', 'src/internal/*.ts', 'src/input/yaml-library.ts'], {
  copy: ['src/style.css', { from: 'src/input/yaml-library.cjs', to: 'dist/input' }],
  deps: { skipNodeModulesBundle: true, neverBundle: ['#yaml'] },
  plugins: [studiedGrammars],
  ...fewChunks({ highlighter: ['src/internal/highlight.ts'], core: ['src/index.ts'] }),
})
