// Turbopack goes by a stylesheet's name, and will not take it as an asset. So one that a document links to is imported
// through this file, with a query, and the loader fills in its bytes.
export {}
