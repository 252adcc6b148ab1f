export { overwriteFile } from '../rewrite/overwrite.ts'
