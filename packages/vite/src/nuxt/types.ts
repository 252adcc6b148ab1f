// What we use of Nuxt and Nitro. Their own types would make them dependencies of every app on Vite.

export interface NuxtPage {
  path: string
  file?: string
  children?: NuxtPage[]
}

export interface Nitro {
  options: {
    dev: boolean
    buildDir: string
    output: { publicDir: string }
    plugins: string[]
    handlers: Handler[]
    routeRules: Record<string, { proxy?: unknown }>
  }
  scannedHandlers: Handler[]
}

interface Handler {
  handler: string
  route?: string
  method?: string
  middleware?: boolean
}

interface NitroConfig {
  publicAssets?: { dir: string; baseURL: string }[]
  rollupConfig?: { plugins?: unknown }
}

interface Hooks {
  'pages:extend': [pages: NuxtPage[]]
  'pages:resolved': [pages: NuxtPage[]]
  'vite:extend': [context: { config: { plugins?: unknown[] } }]
  'nitro:config': [config: NitroConfig]
  'nitro:init': [nitro: Nitro]
  'prepare:types': [types: { references: object[] }]
  'nitro:prepare:types': [types: { references: object[] }]
}

export interface Nuxt {
  options: {
    dev: boolean
    rootDir: string
    srcDir: string
    buildDir: string
    extensions: string[]
    dir: { pages: string; public: string }
    app: { baseURL: string; cdnURL: string }
    pages: boolean | { enabled?: boolean; pattern?: string | string[] } | undefined
    mau?: object
  }
  hook<Name extends keyof Hooks>(name: Name, listener: (...given: Hooks[Name]) => void): void
}
