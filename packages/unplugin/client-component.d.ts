// In place of client.d.ts, for `mode: 'component'`.
/// <reference path="./client-queries.d.ts" />

declare module '*.mau' {
  export * from '*.mau?component'
  export { default } from '*.mau?component'
}
