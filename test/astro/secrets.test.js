import { expect, test } from 'vitest'
import { folderWith } from '../support/folder.js'
import { ASTRO_5 } from './versions.js'

test('a page cannot include or publish a secret', async () => {
  const root = folderWith({
    'package.json': '{ "type": "module" }',
    'astro.config.mjs': "import mau from 'astro-mau'\nexport default { integrations: [mau()] }",
    'src/pages/index.mau': '<< raw:.env\n\n[link](key.pem, x)',
    '.env': 'KEY=hunter2',
    'key.pem': 'hunter2',
  })
  await expect(ASTRO_5.build(ASTRO_5.install(root))).rejects.toThrow(
    /"\.env" cannot be used in a document.*"key\.pem" cannot be used in a document/s,
  )
})
