export { provideLibraries } from '../prepare/libraries.ts'
