import { astroConfig, ecConfigFileOptions, ecIntegrationOptions } from 'virtual:astro-expressive-code/config'
import { getPageData } from 'virtual:astro-mau/code-page-data'
import type { AstroGlobal } from 'astro'
import { type BlockStore, STORE } from './block-store.ts'

/** What Starlight translates for Expressive Code. */
const TEXTS = ['copyButtonCopied', 'copyButtonTooltip', 'terminalWindowFallbackTitle']

interface Config {
  digest: string
  /** Code may also go by the page, and by the block's place in it. */
  hasFunctions: boolean
}

let config: Config | false | undefined
const queues = new WeakMap<Request, Promise<unknown>>()

/**
 * A block's HTML from an earlier build, or else from `render`. Expressive Code puts its stylesheet and its script in the
 * first block that it counts on a page. So a cached block is counted too, and a page's blocks take turns.
 */
export function cachedBlock(astro: AstroGlobal, props: object, render: () => Promise<string>): Promise<string> {
  const store: BlockStore | undefined = Reflect.get(globalThis, STORE)
  if (!store) return render()
  config ??= configOf(store)
  if (!config) return render()
  const { digest, hasFunctions } = config
  const { request, url, locals, currentLocale } = astro
  const texts = TEXTS.map((name) => Reflect.get(locals, 't')?.(`expressiveCode.${name}`))

  async function take(store: BlockStore): Promise<string> {
    const page = getPageData(request)
    if (page.blockGroupIndex === undefined) return render()
    const index = page.blockGroupIndex + 1
    const place = hasFunctions || !currentLocale ? [url.pathname, index] : index === 0
    const key = textOf([digest, texts, place, props])
    const stored = store.get(key)
    if (stored !== undefined) {
      page.blockGroupIndex = index
      return stored
    }
    const html = await render()
    // Else a `Code` component of the site's came between, and either may have been the first.
    if (page.blockGroupIndex === index) store.set(key, html)
    return html
  }

  const html = Promise.resolve(queues.get(request)).then(() => take(store))
  queues.set(
    request,
    html.catch(() => {}),
  )
  return html
}

/** The very options that the component gets. `false` if they cannot be told from others. */
function configOf({ digestOf }: BlockStore): Config | false {
  const hasFunctions = (options: unknown) => textOf(options ?? null).includes('{"$function":')
  try {
    // What a function in Astro's config imports or closes over is not known.
    if (hasFunctions(ecIntegrationOptions)) return false
    const { root, srcDir, ...urls } = astroConfig
    const digest = digestOf(textOf([urls, ecIntegrationOptions, ecConfigFileOptions]))
    return { digest, hasFunctions: hasFunctions(ecConfigFileOptions) }
  } catch {
    // They refer to themselves.
    return false
  }
}

function textOf(data: unknown): string {
  return JSON.stringify(data, (_, value) => {
    if (typeof value === 'function') return { $function: true }
    if (value instanceof RegExp) return { $regExp: String(value) }
    return value instanceof Map || value instanceof Set ? [...value] : value
  })
}
