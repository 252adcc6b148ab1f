/// <reference path="./client-queries.d.ts" />

declare module '*.mau' {
  export * from '*.mau?component'

  const page: import('./dist/internal/modules.js').Page
  export default page
}
