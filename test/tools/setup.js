import { share } from '../../scripts/install.js'

export const setup = () => share('test/libraries', 'test/tools')
