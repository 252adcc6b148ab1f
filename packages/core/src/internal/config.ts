export { loadEnvironment } from '../config/environment.ts'
export { loadConfig } from '../config/load.ts'
export { mergeOptions } from '../options/merge.ts'
export { nodeTypeOfTemplate } from '../templates/names.ts'
