/** The minor number of Pandoc's JSON: 1.22 for Pandoc 2, and 1.23 for Pandoc 3. Each refuses the other's. */
export type Api = 22 | 23

let installed: Promise<string | undefined> | undefined

/** That of `PANDOC_VERSION`, else of the pandoc that is installed, else the newest. */
export async function pandocApi(): Promise<Api> {
  const process = globalThis.process as NodeJS.Process | undefined
  const version = process?.env.PANDOC_VERSION || (await askPandoc(process))
  return version && Number.parseInt(version, 10) < 3 ? 22 : 23
}

function askPandoc(process: NodeJS.Process | undefined): Promise<string | undefined> {
  installed ??= new Promise((resolve) => {
    const programs = process?.getBuiltinModule?.('node:child_process')
    if (!programs) return resolve(undefined)
    programs.execFile('pandoc', ['--version'], { timeout: 10_000 }, (_error, text) => resolve(/\d+/.exec(text)?.[0]))
  })
  return installed
}
