// The part of Starlight's plugin API that we use. Its own types are not there on a site without it.
import type { AstroIntegration } from 'astro'

export interface StarlightConfig {
  locales?: Record<string, unknown> | undefined
  defaultLocale?: string | undefined
  expressiveCode?: unknown
  prerender?: boolean | undefined
  plugins?: { name: string }[] | undefined
  markdown?: { headingLinks?: boolean | undefined; processedDirs?: string[] | undefined } | undefined
}

export interface StarlightPlugin {
  name: string
  hooks: {
    'config:setup'(setup: {
      config: StarlightConfig
      astroConfig: { integrations: readonly AstroIntegration[]; srcDir: URL }
      command: string
      updateConfig(config: object): void
      addIntegration(integration: AstroIntegration): void
    }): void
  }
}
