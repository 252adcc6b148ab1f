import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, REPOSITORY } from './support/folder.js'
import { exampleIn } from './support/manual.js'
import { run } from './support/processes.js'

/** What TypeScript says of an app. It is silent when all is well, and each `@ts-expect-error` has its error. */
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
  return (await run(join(REPOSITORY, 'node_modules/.bin/tsc'), [], root).catch((error) => error)).stdout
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
