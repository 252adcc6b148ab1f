import { createUnplugin } from 'unplugin'
import { factory } from './factory.ts'

export * from './public.ts'
export default createUnplugin(factory)
