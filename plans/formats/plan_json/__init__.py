"""The project's own plan format, short enough to write by hand. See docs/plans.md."""

from typing import Any

from plans.formats.plan_json.write import write_plan_json
from plans.model.plan import Plan

__all__ = ["plan_schema", "read_plan_json", "write_plan_json"]


def read_plan_json(data: bytes, source: str) -> Plan:
    """A valid plan, or an InputError that starts with `source`."""
    from plans.formats.plan_json.read import read_plan  # pydantic is slow to load

    return read_plan(data, source)


def plan_schema() -> dict[str, Any]:
    from plans.formats.plan_json.schema import PlanFile

    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **PlanFile.model_json_schema()}
