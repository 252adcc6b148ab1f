import { highlightHere, ResultCache, type Services } from '@mau-js/core/internal/compiler'
import type { Setup } from '../project/setup.ts'

const services = { cache: new ResultCache(), highlight: highlightHere }

export function servicesFor(_: Setup): Services {
  return services
}
