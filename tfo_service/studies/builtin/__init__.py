"""The study files that ship with the program."""

from pathlib import Path

TEMPLATE = Path(__file__).with_name("template.toml")
BUILT_IN = {path.stem: path for path in sorted(TEMPLATE.parent.glob("*.toml")) if path != TEMPLATE}
