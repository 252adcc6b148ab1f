import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, REPOSITORY } from './support/folder.js'
import { exampleIn } from './support/manual.js'
import { run } from './support/processes.js'

/** What TypeScript says of an app: nothing, when each `@ts-expect-error` has its error. It rejects when `tsc` fails. */
async function check(files, options) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    jsx: 'preserve',
    types: [],
    ...options,
  }
  const root = folderWith({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
  const { stdout, stderr } = await run(process.execPath, [join(REPOSITORY, 'node_modules/typescript/bin/tsc')], root)
  return stdout + stderr
}

const jsxApp = (source, type, query = '?component') => `/** @jsxImportSource ${source} */
  import type { ${type.replace(/<.*/, '')} } from '${source}'
  import Post, { title } from './post.mau${query}'
  export const asComponent: ${type} = Post
  export const page = <div title={title}><Post /><Post components={{ source: () => null }} /></div>
  // @ts-expect-error
  export const wrong = <Post componets={{}} />`

test('/client types the module, its queries, and the component in each framework', async () => {
  const files = {
    'env.d.ts': exampleIn('module', 'env.d.ts'),
    'main.ts': `${exampleIn('module', 'main.js')}
      import meta, * as named from './post.mau?meta'
      import tree from './post.mau?ast'
      import summary, { minutes } from './post.mau?summary'
      import sections from './post.mau?text'
      import markdown from './post.mau?markdown'
      export const more: string[] = [summary.excerpt, minutes.toFixed(), sections[0].text, markdown]
      export const texts: (string | undefined)[] = [html, tocHtml, title, doc.html, meta.title, toc[0].children[0].id, tree._type]
      // @ts-expect-error
      export const year: number = metadata.year
      // @ts-expect-error
      export const body = named.html`,
    'mau.config.ts': `import { defineConfig } from 'vite-plugin-mau'
      export default defineConfig({ links: (path) => path.toLowerCase(), headerId: 'slug' })
      // @ts-expect-error
      defineConfig({ framework: 'angular' })`,
    'Key.tsx': `/** @jsxImportSource react */\n${exampleIn('components', 'Key.tsx')}
      export const code = ({ code, html, title }: NodeProps<'source'>): string => code + html + title`,
    'react.tsx': jsxApp('react', 'ComponentType'),
    'preact.tsx': jsxApp('preact', 'ComponentType'),
    'solid.tsx': jsxApp('solid-js', 'Component'),
    'vue.tsx': jsxApp('vue', 'Component'),
    'svelte.ts': `import { type Component, mount } from 'svelte'
      import Post from './post.mau?component'
      export const asComponent: Component = Post
      mount(Post, { target: document.body })`,
  }
  expect(await check(files)).toBe('')
})

test('/client/component makes the component the default export', async () => {
  expect(
    await check({ 'app.tsx': jsxApp('react', 'ComponentType', '') }, { types: ['mau-loader/client/component'] }),
  ).toBe('')
})

test("the metadata has the types of the app's schema", async () => {
  const files = {
    'env.d.ts': exampleIn('module', 'env.d.ts'),
    'metadata.ts': exampleIn('module', 'metadata.ts'),
    'main.ts': `import { metadata } from './post.mau'
      import summary from './post.mau?summary'
      export const years: number[] = [metadata.year, summary.metadata.year]
      // @ts-expect-error
      export const typo = metadata.yaer`,
  }
  expect(await check(files)).toBe('')
})
