import { re, type State, state, words } from '../engine/table.ts'
import { BLOCK_COMMENT, between, LETTERS, NUMBERS, TEXT_END } from './shared-rules.ts'

const NAME = new RegExp(`[${LETTERS}][$\\d${LETTERS}]*`, 'i')

const WORDS = words({
  k: `add after all alter always analyze any as asc auto_increment autoincrement before begin by call cascade case check
    close cluster collate column comment commit concurrently conflict constraint copy create cross current cursor
    database declare default deferrable deferred definer delete desc distinct do domain drop each else elsif end
    engine escape except exception exec execute exists explain extension fetch filter first following for foreign from
    full function generated go grant group having identity if ignore immutable index initially inner insert instead
    intersect into join key language last lateral left limit lock loop matched materialized merge natural next no
    nothing nulls of offset on only open operator option order outer over owner parallel partition perform policy
    pragma preceding primary procedure raise range recursive references rename replace restrict return returning
    returns revoke right rollback row rows safe savepoint schema security select sequence set setof show stable strict
    table temp temporary then to top transaction trigger truncate type unbounded union unique update use using vacuum
    values view virtual volatile when where while window with without zone`,
  ow: 'and between ilike in is like not or',
  kc: 'current_date current_time current_timestamp current_user false null true',
  kt: `array bigint bigserial binary bit blob bool boolean bytea char character date datetime decimal double enum float
    float4 float8 int int2 int4 int8 integer interval json jsonb longtext money numeric nvarchar oid precision real
    serial smallint text time timestamp timestamptz tinyint unsigned uuid varbinary varchar varying void`,
})

export const sql: State = state(() => [
  [/--.*|(?<=^[ \t]*|[;,] +)#[ #].*/, 'c1'],
  BLOCK_COMMENT,
  between(/[eE]'/, /'/, 's1', () => [[/\\[\s\S]|''/, 'se']]),
  // MySQL has `\'`, and in standard SQL `'\'` is a whole string.
  between(/'/, /'/, 's1', () => [[/\\\\|\\'(?=\w|'(?:[\s,);]|$))/, 'se']]),
  // Oracle's own quotes, and a name in the brackets of SQL Server.
  [
    re`[nN]?[qQ]'(?:\[[\s\S]*?(?:\]'|${TEXT_END})|\{[\s\S]*?(?:\}'|${TEXT_END})|\([\s\S]*?(?:\)'|${TEXT_END})|([!#|~])[\s\S]*?(?:\1'|${TEXT_END}))`,
    's1',
  ],
  [/\[\w[\w ]*'[\w ]*\]/, ''],
  // The rows that follow `COPY … FROM stdin;` are data.
  [re`(?<=\b${/from stdin/i};)\n[\s\S]*?(?:^\\\.$|${TEXT_END})`, ''],
  [/"[^"\n]*"?/, 's2'],
  [/`[^`\n]*`?/, 'sb'],
  // The body of a function is code, and other text between dollar signs is a string.
  [re`(?<=\b${/as|do/i}\s+)(\$\w*\$)([\s\S]*?)(\1|${TEXT_END})`, ['s', sql, 's']],
  [
    re`(\$\w*\$)(?:(?=[^\s;])|(?<=(?:\b${/is|select|notice/i}|[=(,|])\s*\1))([\s\S]*?)(\1|${TEXT_END})`,
    ['s', 's', 's'],
  ],
  [/\$\w*\$/, 's'],
  [/@@?\w+|\$\d+|(?<![:\w]):[a-zA-Z]\w*/, 'nv'],
  [/^\\\w+/, 'cp'],
  [re`(?<!\.)${NAME}`, WORDS],
  [re`${NAME}(?=\()|(?<=\b(?:function|procedure) )${NAME}`, 'nf'],
  [NAME, ''],
  ...NUMBERS,
  [/[+*%=!<>&|^~]+|[-/]|::/, 'o'],
])
