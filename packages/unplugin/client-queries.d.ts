declare module '*.mau?meta' {
  const meta: import('./dist/internal/modules.js').Meta
  export const title: typeof meta.title
  export const metadata: typeof meta.metadata
  export const toc: typeof meta.toc
  export default meta
}

declare module '*.mau?component' {
  export * from '*.mau?meta'
  export const html: string
  export const tocHtml: string

  const Page: import('./dist/internal/modules.js').PageComponent
  export default Page
}

declare module '*.mau?ast' {
  const tree: import('./dist/internal/modules.js').NodeData
  export default tree
}

declare module '*.mau?summary' {
  const summary: import('./dist/internal/modules.js').Summary
  export const title: typeof summary.title
  export const metadata: typeof summary.metadata
  export const toc: typeof summary.toc
  export const excerpt: string
  export const words: number
  export const minutes: number
  export default summary
}

declare module '*.mau?text' {
  const sections: import('./dist/internal/modules.js').Section[]
  export default sections
}

declare module '*.mau?markdown' {
  const markdown: string
  export default markdown
}
