// Installs the folders that it is given, and links their packages into the root's node_modules.
import { share } from './install.js'

// `tsc` needs the types of every host and editor that the packages import, and the example apps need the hosts themselves.
const FOR_DEVELOPMENT = ['test/libraries', 'test/tools', 'test/hosts/astro-5', 'test/hosts/next', 'packages/vscode']

const folders = process.argv.slice(2)
await share(...(folders.length > 0 ? folders : FOR_DEVELOPMENT))
