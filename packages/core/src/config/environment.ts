import { parse, resolve } from 'node:path'
import { type Diagnostic, errorAt } from '../diagnostics/diagnostic.ts'
import { Reporter } from '../diagnostics/reporter.ts'
import { readTrustedFile } from '../input/trusted-files.ts'
import { readYamlFile } from '../input/yaml.ts'
import { IN_CODE } from '../options/check.ts'
import { DEFAULT_LIMITS } from '../options/limits.ts'
import { setNested } from '../options/nest-variables.ts'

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
