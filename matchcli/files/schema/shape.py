"""The rules of a market file's shape that span several keys, as JSON Schema.

The reader enforces them in `files.market`, where it can say what to do about each.
"""

from typing import Any

from matchcli.files.schema.market import FORMAT_VERSION


def add_market_rules(schema: dict[str, Any]) -> None:
    top, student, college = schema["properties"], schema["$defs"]["StudentEntry"], schema["$defs"]["CollegeEntry"]
    top["version"] = {
        "anyOf": [{"const": FORMAT_VERSION}, _pattern(rf"^\s*\+?0*{FORMAT_VERSION}(\.0*|,0{{1,2}})?\s*$")]
    }
    top["types"] |= {"minItems": 1, "uniqueItems": True}
    for section in ("students", "colleges", "groups"):
        top[section]["propertyNames"] = {"minLength": 1}
    for key in ("$schema", "name", "description"):
        top[key] = _or_null(top[key])
    for entry in ("StudentEntry", "CollegeEntry", "GroupEntry", "Words"):
        keys = schema["$defs"][entry]["properties"]
        keys.update({key: _or_null(keys[key]) for key in keys if key in ("name", "email") or entry == "Words"})
    schema["$defs"]["Words"]["dependentRequired"] = {f"{word}s": [word] for word in ("student", "college", "group")}
    student["properties"]["preferences"] = _or_null(student["properties"]["preferences"])
    student["properties"]["max_places"]["not"] = {"enum": [0, "0"]}
    raises_by_merit = {"properties": {"raises": {"const": "by_merit"}}} | _has("raises")
    schema["allOf"] = [{"if": raises_by_merit, "then": {"properties": {"rule": {"const": "order"}}} | _has("rule")}]
    student["oneOf"] = [_has("preferences"), _has("applies_to")]
    student["properties"]["forbidden"]["uniqueItems"] = True
    college["not"] = {"anyOf": [_has("capacity", "budget"), _has("capacity", "wages"), _has("utilities", "ranking")]}
    has_a_limit = {"anyOf": [_has("budget"), _has("capacity"), _has("max_students")]}
    schema["anyOf"] = [_has("groups"), {"properties": {"colleges": {"additionalProperties": has_a_limit}}}]
    group = schema["$defs"]["GroupEntry"]
    group["properties"]["colleges"] |= {"minItems": 1, "uniqueItems": True}
    group["anyOf"], group["not"] = [_has("budget"), _has("max_students")], _has("utilities", "ranking")
    schema["if"] = _has("types")
    schema["then"] = _each_student(_has("type"))
    schema["else"] = _each_student({"not": _has("type")})


def _pattern(pattern: str) -> dict[str, Any]:
    return {"type": "string", "pattern": pattern}


def _has(*keys: str) -> dict[str, Any]:
    return {"required": list(keys)}


def _or_null(schema: dict[str, Any]) -> dict[str, Any]:
    return {"anyOf": [*schema.get("anyOf", [schema]), {"type": "null"}]}


def _each_student(rule: dict[str, Any]) -> dict[str, Any]:
    return {"properties": {"students": {"additionalProperties": rule}}}
