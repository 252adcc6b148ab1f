export { type EnvironmentFlags, loadEnvironment } from '../config/environment.ts'
export { type ConfigRequest, type LoadedConfig, loadConfig } from '../config/load.ts'
export { mergeOptions } from '../config/merge.ts'
export type { PlaceOfOption } from '../options/check.ts'
