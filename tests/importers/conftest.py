import pytest

FORM = "Name,Choice 1,Choice 2\nana,Kelp,Moss\nbo,Moss,Fern\ncy,Fern,Kelp"


@pytest.fixture
def imported(cli, write):
    """Runs import table, and requires its recipe to build the same market."""

    def run(*options, students=FORM, **tables):
        files = [
            word
            for name, text in (tables | {"students": students}).items()
            for word in (f"--{name}", write(f"{name}.csv", text))
        ]
        result = cli("import", "table", *files, *options, "--write-recipe", "r.yaml")
        if result.code == 0:
            assert cli("import", "recipe", "r.yaml").json == result.json
        return result

    return run
