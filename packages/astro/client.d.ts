declare module '*.mau?meta' {
  const meta: import('./dist/module.js').Meta
  export const title: typeof meta.title
  export const metadata: typeof meta.metadata
  export const toc: typeof meta.toc
  export default meta
}

declare module '*.mau' {
  const page: import('./dist/module.js').MauInstance
  export const title: typeof page.title
  export const metadata: typeof page.metadata
  export const toc: typeof page.toc
  export const html: typeof page.html
  export const tocHtml: typeof page.tocHtml
  export const frontmatter: typeof page.frontmatter
  export const file: typeof page.file
  export const url: typeof page.url
  export const getHeadings: typeof page.getHeadings
  export const rawContent: typeof page.rawContent
  export const compiledContent: typeof page.compiledContent
  export const Content: typeof page.Content
  export default page.default
}

declare module '*.mau?component' {
  export * from '*.mau'
  export { default } from '*.mau'
}

declare module '*.mau?ast' {
  const tree: import('./dist/module.js').NodeData
  export default tree
}

declare module '*.mau?summary' {
  const summary: import('./dist/module.js').Summary
  export const title: typeof summary.title
  export const metadata: typeof summary.metadata
  export const toc: typeof summary.toc
  export const excerpt: string
  export const words: number
  export const minutes: number
  export default summary
}

declare module '*.mau?text' {
  const sections: import('./dist/module.js').Section[]
  export default sections
}

declare module '*.mau?markdown' {
  const markdown: string
  export default markdown
}
