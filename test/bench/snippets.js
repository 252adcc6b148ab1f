// Code for the corpus. `a`, `b` and `c` are nouns and `n` is a number, so that no two blocks are equal.
const upper = (word) => word[0].toUpperCase() + word.slice(1)

const python = [
  (a, b, c, n) => `class ${upper(a)}Repository:
    """Keeps each ${a} in memory, by its ${b}."""

    def __init__(self, limit: int = ${n}) -> None:
        self._items: dict[str, ${upper(a)}] = {}
        self.limit = limit

    def add(self, ${a}: ${upper(a)}) -> None:
        if len(self._items) >= self.limit:
            raise ValueError(f"too many: {${a}.${c}!r}")
        self._items[${a}.${b}] = ${a}`,
  (a, b, c, n) => `import pytest

from app.${a} import load_${b}


def test_${b}_is_loaded_once(tmp_path):
    # The second call must come from the ${c}.
    path = tmp_path / "${a}.json"
    path.write_text('{"${b}": ${n}}')

    assert load_${b}(path) == ${n}
    with pytest.raises(KeyError):
        load_${b}(path, key="${c}")`,
]

const typescript = [
  (a, b, c, n) => `export async function fetch${upper(a)}(id: string): Promise<${upper(a)} | undefined> {
  const response = await fetch(\`/api/${a}/$\u007bid}?limit=${n}\`)
  if (response.status === 404) return undefined
  // A ${b} may be missing in older records.
  const { ${b} = [], ...rest } = await response.json()
  return { ...rest, ${b}: ${b}.filter((item) => item.${c} > 0 && !item.hidden) }
}`,
  (a, b, c, n) => `interface ${upper(a)}Options {
  ${b}: string
  retries?: number
  on${upper(c)}(event: Event): void
}

const defaults: Partial<${upper(a)}Options> = { ${b}: 'default', retries: ${n} }`,
]

const javascript = [
  (a, b, c, n) => `const ${a}List = document.querySelectorAll('.${a}-${n}')

for (const element of ${a}List) {
  element.addEventListener('click', (event) => {
    event.preventDefault()
    const ${b} = Number(element.dataset.${b} ?? ${n})
    if (${b} < 10) console.log('small ${c}', { ${b} })
  })
}`,
]

const bash = [
  (a, b, c, n) => `# Build the ${a}, then start it
export ${b.toUpperCase()}_PORT=${8000 + n}
docker build -t "${a}:latest" . && docker run --rm -p "$${b.toUpperCase()}_PORT:80" ${a}
curl -s "http://localhost:${8000 + n}/${c}" | jq '.items[0]'`,
]

const yaml = [
  (a, b, c, n) => `services:
  ${a}:
    image: "registry.example/${b}:1.${n}"
    ports:
      - "${8000 + n}:80"
    environment:
      ${c.toUpperCase()}_ENABLED: true`,
]

const css = [
  (a, b, _c, n) => `.${a} > .${b}:hover {
  margin: 0 auto ${n}px;
  color: #336699;
  transition: opacity 0.2s ease-in;
}`,
]

const of = (language, writers) => writers.map((write) => ({ language, write }))

export const SNIPPETS = [
  ...of('python', [...python, ...python]),
  ...of('typescript', typescript),
  ...of('javascript', javascript),
  ...of('bash', bash),
  ...of('yaml', yaml),
  ...of('css', css),
]

/** What programs print. */
export const OUTPUTS = of(undefined, [
  (a, b, c, n) => `$ pytest -svv tests/test_${a}.py
collected ${n} items

tests/test_${a}.py::test_${b}_is_loaded PASSED
tests/test_${a}.py::test_${c}_is_kept FAILED
1 failed, ${n} passed in 0.${n}s`,
  (a, b, c, n) => `Traceback (most recent call last):
  File "${a}.py", line ${n}, in <module>
    ${b}.load("${c}")
AttributeError: '${upper(b)}' object has no attribute 'load'`,
  (a, b, c, n) => `${a}/
├── ${b}/
│   ├── __init__.py
│   └── ${c}_${n}.py
└── tests/
    └── test_${c}.py`,
  (a, b, c, n) => `$ git log --oneline ${a}
${n}f2c1 Add the ${b} to the ${c}
${n}a07e Remove the old ${a}`,
])

/** One post in sixteen has a block in one of these. */
export const RARE = [
  ...of('nasm', [
    (a, b, _, n) =>
      `${a}:\n    mov eax, ${n}      ; the size of a ${b}\n    cmp byte [rsi], 0x0a\n    jne ${a}\n    ret`,
  ]),
  ...of('nginx', [
    (a, b, _, n) => `location /${a}/ {\n    proxy_pass http://${b}:${n};\n    proxy_set_header Host $host;\n}`,
  ]),
  ...of('lua', [(a, b, c, n) => `local function ${a}_of(${b})\n  -- At most ${n}.\n  return ${b}.${c} or "none"\nend`]),
]
