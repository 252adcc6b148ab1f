import type { Loaded } from '../project/project.ts'

// For esbuild and Bun, which take one text and compile JSX by themselves.

export function withInlineMap({ code, map }: Loaded): string {
  // In two pieces, or tools would take this line for the map of this file.
  return map ? `${code}\n//# source${'MappingURL'}=${map.toUrl()}` : code
}

export function liveLoaderOf(path: string): 'js' | 'jsx' | 'tsx' {
  return path.endsWith('.tsx') ? 'tsx' : path.endsWith('.jsx') ? 'jsx' : 'js'
}
