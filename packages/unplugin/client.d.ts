/// <reference path="./client-queries.d.ts" />

declare module '*.mau' {
  export * from '*.mau?component'

  // React Router's generated types want a component of each route, and no pattern tells a route from other documents.
  // @ts-ignore where React Router is not installed.
  type Register = import('react-router').Register
  type RouteFiles = keyof Register['routeFiles' & keyof Register]
  type AsRoute = string extends RouteFiles
    ? unknown
    : [Extract<RouteFiles, `${string}.mau`>] extends [never]
      ? unknown
      : import('./dist/internal/modules.js').PageComponent

  const page: import('./dist/internal/modules.js').Page & AsRoute
  export default page
}
