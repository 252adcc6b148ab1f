// Next.js makes a client component only of a script file. So each live block is imported through this file, with a
// query, and the loader fills in a re-export.
export {}
