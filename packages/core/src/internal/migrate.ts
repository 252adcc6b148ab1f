// Rewrites files of Mau 3 and 4 as Mau 5. Nothing is written to disk, and `options` hold the old `dialect`.
//
//   migrate(input, { file, options })        one file; throws the MauError of a file that cannot be read
//   migrateAll([{ input, file }], options)   the files of one run; a file that cannot be read has an `error`
//
// For several files use `migrateAll`, before any is written: only it knows which of them include each other.
// Write a file's `text` when it has `changed` and has no `differences`.
export { type MigrationInput, migrate, migrateAll } from '../dialects/migrate/migrate.ts'
