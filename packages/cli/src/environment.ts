import { parse, resolve } from 'node:path'
import type { Diagnostic } from '@mau-js/core'
import { errorAt, Reporter } from '@mau-js/core/internal/diagnostics'
import { readTrustedFile, readYamlFile, warnOfYamlVersions } from '@mau-js/core/internal/files'
import { DEFAULT_LIMITS, IN_CODE, setNested } from '@mau-js/core/internal/options'

export interface EnvironmentFlags {
  /** Each `-e`: `KEY=PATH`, or a path whose file name is the key. Paths start at the working directory. */
  files?: readonly string[] | undefined
  /** Each `-v`: `NAME=VALUE`. */
  values?: readonly string[] | undefined
  /** Default: `envfiles`. */
  filesNamespace?: string | undefined
  /** Default: `envvars`. */
  valuesNamespace?: string | undefined
  watch?: ((path: string) => void) | undefined
}

/** What Python Mau's `-e` and `-v` define, as the option `variables`. */
export function loadEnvironment(flags: EnvironmentFlags): {
  variables: Record<string, unknown>
  warnings: Diagnostic[]
} {
  const { files = [], values = [], filesNamespace = 'envfiles', valuesNamespace = 'envvars', watch } = flags
  const { warn, warnings } = new Reporter(undefined)
  const variables = {}
  for (const flag of files) {
    const [key, path] = splitAtEquals(flag) ?? [parse(flag).name, flag]
    const source = readTrustedFile(resolve(path), IN_CODE([]), { limits: DEFAULT_LIMITS, warn, watch })
    const { spelled } = readYamlFile(source, 'bad-variable-file', DEFAULT_LIMITS)
    warnOfYamlVersions(source, warn)
    setNested(variables, `mau.${filesNamespace}.${key}`, spelled)
  }
  for (const flag of values) {
    const pair = splitAtEquals(flag)
    if (!pair) throw errorAt(IN_CODE([]), 'bad-option', `A variable is given as NAME=VALUE, not as "${flag}".`)
    setNested(variables, `mau.${valuesNamespace}.${pair[0]}`, pair[1])
  }
  return { variables, warnings }
}

function splitAtEquals(flag: string): [string, string] | undefined {
  const at = flag.indexOf('=')
  return at > 0 ? [flag.slice(0, at), flag.slice(at + 1)] : undefined
}
