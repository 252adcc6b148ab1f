"""Writes expected.jsonl: what Jinja2 makes of each line of idioms.txt, or null where it fails. ⏎ is a line break."""
import json
from pathlib import Path

import jinja2

here = Path(__file__).parent
context = json.loads((here / "context.json").read_text("utf-8"))
templates = context["templates"]
loader = jinja2.FunctionLoader(lambda name: templates.get(name, templates.get(f"{name}.j2")))
environment = jinja2.Environment(loader=loader)

with (here / "expected.jsonl").open("w", encoding="utf-8") as expected:
    for line in (here / "idioms.txt").read_text("utf-8").splitlines():
        template = line.replace("⏎", "\n")
        try:
            output = environment.from_string(template).render(context["data"])
        except Exception:
            output = None
        print(json.dumps({"template": template, "output": output}, ensure_ascii=False), file=expected)
