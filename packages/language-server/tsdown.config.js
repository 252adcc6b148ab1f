import { library } from '../../tsdown.base.js'

export default library(['src/main.ts'], { dts: false })
