/** JSON of each translation by its pattern's key. tsdown.config.js fills it in. */
export default '{}'
