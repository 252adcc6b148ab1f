/** What the dev server and the preview both answer, by path. */
export const ANSWERS = {
  start: '200 Getting started',
  editor: '200 Editor',
  nope: '404 Page not found',
  'nope.html': '404 Page not found',
  'no/such/page/': '404 Page not found',
}

export async function answersOf(url) {
  const answers = {}
  for (const path of Object.keys(ANSWERS)) {
    const response = await fetch(url + path)
    answers[path] = `${response.status} ${/<h1>(.*?)<\/h1>/.exec(await response.text())?.[1]}`
  }
  return answers
}
