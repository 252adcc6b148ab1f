// For editors, and for `mau check` in this folder. The site has its own config, in ../playground.
import reference from '../playground/plugins/reference.js'

export default { plugins: [reference] }
