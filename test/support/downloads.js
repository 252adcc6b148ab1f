/** Files that a bundler would compile, minify or refuse if it took them for modules. */
export const DOWNLOADS = {
  'theme.css': '/* Kept */\n@import "./gone.css";\na  {  color : #ff0000 ; background: url(./gone.png) }\n',
  'theme.scss': '$gap : 1px ;\na { b { margin : $gap } }\n',
  'card.module.css': '.card  {  color : red  }\n',
  'script.js': '// Kept\nexport const answer  =  40 + 2\n',
  'broken.mjs': 'this is ( no script\n',
  'types.ts': 'export const a : number  =  1\n',
  'App.vue': '<template> <p> </template>\n',
  'data.json': '{  "a" :  1  }\n',
  'broken.json': '{ no',
  'demo.html': '<!-- Kept -->\n<p>  <script type="module" src="./gone.js"></script>\n',
  'code.wasm': '\0no module',
  'data.7z': '7z\0\x01\x02',
  'two words.txt': 'Two\r\nwords',
  LICENSE: 'Do as you like',
  '.env.example': 'KEY=\n',
}

export const linksTo = (files) =>
  Object.keys(files)
    .map((name) => `[link](./${name}, Get it)`)
    .join('\n')

export const urlsIn = (html) =>
  html.match(/(?<=(?:href|src)=")[^"]+/g).map((url) => url.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)))
