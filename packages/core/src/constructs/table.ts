import type { Plugin } from '../plugins/plugin.ts'
import { flag, named } from './built-in.ts'

const parameters = {
  header: flag('Whether the first row is the header.'),
  align: named('`left`, `center` or `right` for all columns, or one each: `lcr` or `"left, center, right"`.'),
}

/** A table is a node that every target knows. */
export const table: Plugin = {
  name: 'table',
  constructs: {
    table: [
      { kind: 'block', description: 'A table, with `|` between its cells.', content: 'table', parameters },
      {
        kind: 'include',
        description: 'A CSV file as a table.',
        parameters: {
          uri: { description: 'The file.', required: true, is: 'path' },
          ...parameters,
          delimiter: named('Overrides the detected delimiter: `;`, `tab` or `","`.'),
          skip: named('How many lines to skip before the header.'),
        },
      },
    ],
  },
}
