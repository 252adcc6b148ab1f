/// <reference path="./client/queries.d.ts" />

declare module '*.mau' {
  type Page = import('unplugin-mau').PageModule
  export const html: Page['html']
  export const tocHtml: Page['tocHtml']
  export const toc: Page['toc']
  export const title: Page['title']
  export const metadata: Page['metadata']
  const page: Page
  export default page
}
