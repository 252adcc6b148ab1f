import * as library from 'yaml'

/** `#yaml` for bundlers and browsers. Node gets yaml-library.cjs, which loads the library when it is first needed. */
export const yaml = () => library
