// Loading the library takes a quarter of a plugin's start, and most front matter is read without it.
exports.yaml = () => require('yaml')
