import { readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { digestOf, relativeSpecifier } from '@mau-js/compiler/internal/host'

/** How a build publishes files. */
export interface Publisher {
  declareAsset(name: string, file: string, from: string): string
  /** Where the loader is to write a file, if the statement leaves that to it. */
  outputOf(file: string, from: string): string | undefined
}

/** Such a character means something in a request. */
const MISREAD = /[!?#]/
/** A minimizer takes every such file in the output, except one that the loader writes and marks as done. */
const MINIMIZED = /\.(?:[cm]?js|css|json|html?)$/i

const isImported = (path: string) => !MISREAD.test(path) && !MINIMIZED.test(path)
const nameOf = (file: string) => digestOf(readFileSync(file)).slice(0, 20) + extname(file).replace(/[^.\w]/g, '')

export const AS_RESOURCES: Publisher = {
  declareAsset(name, file, from) {
    const path = relativeSpecifier(file, from)
    if (!isImported(path)) return `const ${name} = __webpack_public_path__ + ${JSON.stringify(nameOf(file))}`
    // The name before "!=!" sets the module's type, so the app needs no rule for images.
    return `import ${name} from ${JSON.stringify(`${path}.webpack[asset/resource]!=!${path}`)}`
  },
  outputOf: (file, from) => (isImported(relativeSpecifier(file, from)) ? undefined : nameOf(file)),
}
