import { runtimeFile } from './runtime-file.ts'

/** Astro writes these modules itself, and has no use for what is loaded. */
const ASTROS_OWN = /\.mau\?(?:.*&)?astro(?:PropagatedAssets|ContentCollectionEntry)\b/

const FOR_SERVER = /runtime\/(?:page|images|starlight\/(?:code|components))\.js(?:\?|$)/
const IN_BROWSER = `export const createPage = () => () => {
  throw new Error('A Mau page is an Astro component, which cannot be used in the browser.')
}
export const optimizer = () => (html) => html
export default undefined`

/** A Vite plugin for the modules that must not be loaded as they are. */
export function stubs() {
  return {
    name: 'astro-mau:stubs',
    enforce: 'pre',
    load: {
      filter: { id: [ASTROS_OWN, FOR_SERVER] },
      handler(this: { environment?: { name: string } }, id: string) {
        if (ASTROS_OWN.test(id)) return { code: '', map: { mappings: '' } }
        // A script may import a document for its HTML, and Astro's runtime is not for the browser.
        return this.environment?.name === 'client' && id.startsWith(runtimeFile('')) ? IN_BROWSER : undefined
      },
    },
  }
}
