/** What the command line said, under the names that the parser gives to the long options. */
export interface Flags {
  inputFile?: string[]
  outputFile?: string
  configFile?: string
  target?: string
  standalone?: boolean
  layout?: string
  watch?: boolean
  dialect?: string
  safe?: boolean
  /** Codes and their levels, not yet checked. */
  warning?: [string, 'error' | 'warning' | 'off'][]
  environmentFile?: string[]
  environmentVariable?: string[]
  environmentFilesNamespace?: string
  environmentVariablesNamespace?: string
  verbose?: boolean
  debug?: boolean
  json?: boolean
  fix?: boolean
  write?: boolean
  force?: boolean
  from?: string
  built?: string
  move?: boolean
  encoding?: string
}

/** The name of standard input, and of standard output. */
export const STREAM = '-'
