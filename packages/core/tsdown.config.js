import { bundledLanguages } from 'shiki/langs'
import { library } from '../../tsdown.base.js'
import { TRANSLATED_GRAMMARS } from './src/prepare/highlight/translated-grammars.ts'
import { keyOfPattern, translate } from './src/prepare/highlight/translation.ts'

async function translatedPatterns() {
  const patterns = new Set()
  for (const id of TRANSLATED_GRAMMARS) {
    JSON.stringify((await bundledLanguages[id]()).default, (key, value) => {
      if (['match', 'begin', 'end', 'while'].includes(key) && typeof value === 'string') patterns.add(value)
      return value
    })
  }
  const table = Object.fromEntries([...patterns].map((pattern) => [keyOfPattern(pattern), translate(pattern)]))
  return `export default ${JSON.stringify(JSON.stringify(table))}`
}

export default library(['src/index.ts', 'src/internal/*.ts'], {
  copy: 'src/style.css',
  plugins: [
    { name: 'translate-patterns', load: { filter: { id: /translated-patterns\.ts$/ }, handler: translatedPatterns } },
  ],
})
