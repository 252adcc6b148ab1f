const ENVIRONMENT = /^\.env|\.env$|^\.dev\.vars/
/** `.env.example` and its like list the names, without the values. */
const SAMPLE =
  /[._-](?:example|sample|template|dist|defaults|schema)$|^\.env[._-](?:example|sample|template)\.|^(?:example|sample|template)\.env$/
const KEY =
  /\.(?:pem|key|crt|cer|der|p8|p12|pfx|pkcs12|jks|keystore|ppk|kdbx)$|^id_(?:rsa|dsa|ecdsa|ed25519)(?!.*\.(?:pub|mau)$)(?:$|[._-])/
const CREDENTIALS = new Set([
  '.npmrc',
  '.yarnrc.yml',
  '.netrc',
  '_netrc',
  '.pypirc',
  '.pgpass',
  '.htpasswd',
  '.git-credentials',
])
const FOLDERS = new Set(['.git', '.ssh', '.gnupg', '.aws'])

/** Why a path is taken to hold secrets, if it is. The reason follows the file's name in a message. */
export function secrecyOf(path: string): string | undefined {
  // Some file systems ignore case. Windows also ignores final dots and spaces, and reads "name:stream" from "name".
  const parts = path
    .toLowerCase()
    .split(/[/\\]/)
    .map((part) => part.replace(/:.*|(?<![. ])[. ]+$/s, ''))
  const name = parts.at(-1) as string
  const folder = parts.find((part) => FOLDERS.has(part))
  if (folder) return `it is part of ${folder}`
  if (ENVIRONMENT.test(name) && !SAMPLE.test(name)) return 'it may hold secret environment variables'
  if (KEY.test(name)) return 'it may be a key or a certificate'
  return CREDENTIALS.has(name) ? 'it may hold credentials' : undefined
}
