import { randomUUID } from 'node:crypto'
import { Uri, type Webview } from 'vscode'

/** The webview's own HTML, into which each page is put. Only our script has the nonce, so a document's never run. */
export function frameFor(webview: Webview, extension: Uri): string {
  const nonce = randomUUID()
  const own = (name: string) => webview.asWebviewUri(Uri.joinPath(extension, 'dist', name))
  const media = `${webview.cspSource} https: data:`
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource} 'unsafe-inline'`,
    ...['img', 'media', 'font'].map((kind) => `${kind}-src ${media}`),
    "base-uri 'none'",
    "form-action 'none'",
  ]
  return `<!doctype html>
<html data-files="${webview.asWebviewUri(Uri.file('/'))}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<link rel="stylesheet" href="${own('style.css')}">
<link rel="stylesheet" href="${own('preview.css')}">
</head>
<body>
<div class="preview-error" role="status" hidden></div>
<main class="mau"></main>
<script nonce="${nonce}" src="${own('webview.js')}"></script>
</body>
</html>`
}
