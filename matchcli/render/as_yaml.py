"""YAML with exact digits, short lists on one line, and quotes round any id that looks like something else."""

import re
from decimal import Decimal
from typing import Any

import yaml

from matchcli.model.amounts import spell
from matchcli.render.plain import to_plain

# Words that some YAML 1.1 or 1.2 reader takes for a Boolean, a null or a number. PyYAML quotes only its own.
_RETYPED = re.compile(r"y|n|yes|no|on|off|true|false|null|e[-+]?[\d_]+", re.IGNORECASE)


def to_yaml(result: object) -> str:
    return _dumped(to_plain(result), in_block=False)


def to_yaml_entry(key: str, value: object) -> str:
    """One key of a block mapping, to stand among others."""
    return _dumped({key: value}, in_block=not isinstance(value, list | dict))


def _dumped(data: object, in_block: bool) -> str:
    base: Any = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    dumper: Any = type("Dumper", (base,), {"ignore_aliases": lambda *_: True})
    dumper.add_representer(Decimal, lambda out, value: out.represent_scalar("tag:yaml.org,2002:float", spell(value)))
    dumper.add_representer(str, _text)
    dumper.add_representer(dict, _mapping)
    text: str = yaml.dump(
        data, Dumper=dumper, default_flow_style=False if in_block else None, allow_unicode=True, width=100
    )
    return text


def _text(out: yaml.SafeDumper, value: str) -> yaml.Node:
    style = None
    if not value.isprintable():
        style = '"'
    elif not value[:1].isalpha() or _RETYPED.fullmatch(value):
        style = "'"
    return out.represent_scalar("tag:yaml.org,2002:str", value.encode(errors="replace").decode(), style)


def _mapping(out: yaml.SafeDumper, value: dict[str, Any]) -> yaml.Node:
    node = out.represent_mapping("tag:yaml.org,2002:map", value.items())
    for key, child in node.value:
        if key.value in ("preferences", "ranking", "offers", "traits", "open_to", "favours") and not isinstance(
            child, yaml.ScalarNode
        ):
            child.flow_style = True
    return node
