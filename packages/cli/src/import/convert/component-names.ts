import type { ComponentSource } from '../site/site.ts'

export type PropType = 'string' | 'boolean' | 'number' | 'json'

/** An entry of the option `components`. */
export interface Component {
  /** As the old pages wrote it: `<Video>` or `:::grid`. */
  was: string
  /** Nothing for one that is yet to be written. */
  source: ComponentSource | undefined
  props: Map<string, PropType>
}

/** The components of a whole site, by selector. */
export class ComponentNames {
  readonly all = new Map<string, Component>()

  /** A selector has one module, and one type for each prop. A use that needs others gets a number after its name. */
  claim(prefix: string, wanted: string, use: Component): string {
    for (let count = 1; ; count++) {
      const name = count === 1 ? wanted : `${wanted}-${count}`
      const known = this.all.get(prefix + name) ?? use
      const fits =
        JSON.stringify(known.source) === JSON.stringify(use.source) &&
        [...use.props].every(([prop, type]) => (known.props.get(prop) ?? type) === type)
      if (!fits) continue
      this.all.set(prefix + name, { ...known, props: new Map([...known.props, ...use.props]) })
      return name
    }
  }
}
