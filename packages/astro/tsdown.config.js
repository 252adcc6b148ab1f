import { plugin } from '../../tsdown.base.js'

export default plugin(['src/index.ts'])
