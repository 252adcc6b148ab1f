// What the runtime takes from modules that exist only in a site.

declare module 'astro:assets' {
  export function getImage(options: object): Promise<import('astro').GetImageResult>
}

declare module 'astro:content' {
  export function getCollection(name: string): Promise<import('./starlight/middleware.ts').Entry[]>
}

declare module '@astrojs/starlight/components' {
  export const Aside: unknown, Badge: unknown, Card: unknown, CardGrid: unknown, Code: unknown, FileTree: unknown
  export const LinkCard: unknown, Steps: unknown, TabItem: unknown, Tabs: unknown
}

declare module '@astrojs/starlight/components/AnchorHeading.astro' {
  const AnchorHeading: unknown
  export default AnchorHeading
}

declare module '@astrojs/starlight/loaders' {}

declare module 'virtual:astro-mau/starlight' {
  const site: import('./starlight/urls.ts').SiteUrls
  export default site
}

declare module 'virtual:astro-expressive-code/config' {
  export const astroConfig: Record<string, unknown>, ecConfigFileOptions: unknown, ecIntegrationOptions: unknown
}

declare module 'virtual:astro-mau/code-page-data' {
  export function getPageData(request: Request): { blockGroupIndex?: number }
}

declare module '*/theme.css' {}
