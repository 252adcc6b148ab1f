import type { CompileResult } from '@mau-js/compiler/internal/host'

// For esbuild and Bun, which take one text and compile JSX by themselves.

export function withInlineMap({ code, map }: CompileResult): string {
  if (!map) return code
  const data = Buffer.from(JSON.stringify(map)).toString('base64')
  // In two pieces, or tools would take this line for the map of this file.
  return `${code}\n//# source${'MappingURL'}=data:application/json;charset=utf-8;base64,${data}`
}

export function liveLoaderOf(path: string): 'js' | 'jsx' | 'tsx' {
  return path.endsWith('.tsx') ? 'tsx' : path.endsWith('.jsx') ? 'jsx' : 'js'
}
