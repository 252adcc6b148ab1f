declare module '*.mau?book' {
  const book: import('./dist/index.js').BookData
  export const title: typeof book.title
  export const metadata: typeof book.metadata
  export const pages: typeof book.pages
  export default book
}

declare module '*.mau?pdf' {
  const url: string
  export default url
}

declare module '*.mau?epub' {
  const url: string
  export default url
}
