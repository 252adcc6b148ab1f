import { library } from '../../tsdown.base.js'

export default library(['src/index.ts', 'src/vitest/index.ts', 'src/vitest/runtime.ts'])
