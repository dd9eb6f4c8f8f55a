import pytest

from matchcli.render.as_yaml import to_yaml
from tests.cli.test_commands import BY_HAND, LABS


@pytest.mark.parametrize("id_", ["y", "N", "e3", "E-3", ".e3", ".", "=", "<<", "0o7", "1e3", "oFF", ":a", "_1", "+"])
def test_yaml_quotes_what_any_reader_would_retype(id_):
    assert to_yaml({id_: [id_, "eve", "ny"]}) == f"'{id_}':\n- '{id_}'\n- eve\n- ny\n"


def test_annotations_give_the_total_when_some_are_left_out(cli):
    lines = cli("check-pairwise", LABS, BY_HAND, "--format", "github", "--limit", 1).out.splitlines()
    assert lines[1:] == ["unstable: 1 of 2 blocking pairs are listed"]
