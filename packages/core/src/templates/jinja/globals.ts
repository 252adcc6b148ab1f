import { dictOf } from './collection-methods.ts'
import { taking } from './signature.ts'
import { checkedSize, TemplateError, unsupported } from './template-error.ts'
import { raw } from './text.ts'
import { type Callable, integerOf, sequence, strOf, Thing, type Value } from './values.ts'

const range = taking('start, stop?, step?', (first, second, third = 1) => {
  const [start, stop] = second === undefined ? [0, integerOf(first)] : [integerOf(first), integerOf(second)]
  const step = integerOf(third)
  if (step === 0) throw new TemplateError('The step of a range cannot be zero.')
  const length = checkedSize(Math.ceil((stop - start) / step))
  return sequence(
    'view',
    Array.from({ length }, (_, index) => start + index * step),
  )
})

function cycler(items: Value[]): Thing {
  if (items.length === 0) throw new TemplateError('A cycler needs at least one item.')
  const thing = new Thing('cycler', [])
  let index = 0
  const moveTo = (next: number) => {
    const passed = items[index] as Value
    index = next % items.length
    thing.attributes.set('current', items[index] as Value)
    return passed
  }
  const reset = () => {
    moveTo(0)
    return null
  }
  thing.attributes.set('next', () => moveTo(index + 1)).set('reset', reset)
  reset()
  return thing
}

export const GLOBALS = new Map<string, Callable>([
  ['range', range],
  ['dict', dictOf],
  ['cycler', cycler],
  [
    'namespace',
    (args, named) =>
      new Thing(
        'namespace',
        dictOf(args, named)
          .items()
          .map(([key, value]) => [raw(strOf(key)), value]),
      ),
  ],
  [
    'joiner',
    taking('sep?', (separator = ', ') => {
      let calls = 0
      return () => (calls++ === 0 ? '' : separator)
    }),
  ],
  [
    'lipsum',
    () => {
      throw unsupported('The function "lipsum"')
    },
  ],
])
