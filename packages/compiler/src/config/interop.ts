import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isModuleNamespaceObject } from 'node:util/types'
import { isLocalSpecifier } from './resolve-import.ts'

export type Namespace = Record<PropertyKey, unknown>

function isEsModule(exports: unknown): exports is Namespace {
  return isModuleNamespaceObject(exports) || Boolean(Object(exports).__esModule)
}

/** What CommonJS or JSON exports is its default export, and the properties of that are its named exports. */
function commonJsNamespace(exports: unknown): Namespace {
  const named = Object(exports) === exports && !Array.isArray(exports) ? (exports as Namespace) : {}
  return { ...named, default: exports }
}

/** What `import` gives for a file of the project. As in Node, an ES module's names are sorted. */
export function localNamespace(exports: unknown): Namespace {
  if (!isEsModule(exports)) return commonJsNamespace(exports)
  const ownKeys = () => [...Object.getOwnPropertyNames(exports).sort(), ...Object.getOwnPropertySymbols(exports)]
  return new Proxy(exports, { ownKeys })
}

/** What `import` gives for a package. As in a bundler, a name that Node cannot detect is taken from the default. */
export function packageNamespace(exports: unknown): Namespace {
  const namespace = isEsModule(exports) ? exports : commonJsNamespace(exports)
  const get = (_: unknown, name: PropertyKey) => {
    const main = namespace.default as Namespace | undefined
    if (name === 'default')
      return namespace.__esModule && typeof main?.default === 'function' ? main.default : (main ?? namespace)
    if (name in namespace || name === 'then') return namespace[name]
    const value = main?.[name]
    return typeof value === 'function' ? value.bind(main) : value
  }
  // A copy is the target, since a proxy may not differ from a target whose properties are fixed.
  return new Proxy<Namespace>(Object.fromEntries(Object.keys(namespace).map((name) => [name, undefined])), { get })
}

export function requiredPackage(exports: unknown): unknown {
  const hasDefault = typeof exports === 'object' && isEsModule(exports) && 'default' in exports
  return hasDefault ? packageNamespace(exports) : exports
}

/** `node:module`, with a `createRequire` whose local files go to `load`, and so stay out of Node's cache. */
export function withRequireHook(module: Namespace, load: (specifier: string, from: string) => unknown): Namespace {
  const hooked = (base: string | URL) => {
    const require = createRequire(base)
    const path = String(base).startsWith('file:') ? fileURLToPath(base) : String(base)
    const from = /[\\/]$/.test(path) ? join(path, 'index.js') : path
    return Object.assign((id: string) => (isLocalSpecifier(id) ? load(id, from) : require(id)), require)
  }
  return { ...module, createRequire: hooked }
}
