"""Names and addresses beside the ids, and nothing else that is personal."""

import pytest

LABS = "Lab,Seats\nKelp,1\nMoss,1"


def students(headings, first, second):
    return f"{headings},Choice 1\n{first},Kelp\n{second},Moss"


def particulars(result):
    return {key: value for key, value in next(iter(result.json["students"].values())).items() if key != "preferences"}


@pytest.mark.parametrize(
    ("headings", "first", "second", "expected"),
    [
        (
            "Student ID,Name,E-mail,Phone",
            "41,Zoë Ito,z@x.org,555 01",
            "42,Bo Hale,b@x.org,555 02",
            {"name": "Zoë Ito", "email": "z@x.org"},
        ),
        ("ID,Surname,First name", "41,Ito,Zoë", "42,Hale,Bo", {"name": "Zoë Ito"}),
        ("Matrikelnummer,Name,Vorname", "41,Ito,Zoë", "42,Hale,Bo", {"name": "Zoë Ito"}),
        ("ID,Full name,First name", "41,Zoë Ito,Zoë", "42,Bo Hale,Bo", {"name": "Zoë Ito"}),
        ("Student,Email address", "Zoë Ito,z@x.org", "Bo Hale,b@x.org", {"email": "z@x.org"}),
        ("ID,Parent name,Parent email", "41,Al Ito,a@x.org", "42,Cy Hale,c@x.org", {}),
        ("ID,Supervisor name,Referee email,Username", "41,Al Ito,a@x.org,zi", "42,Cy Hale,c@x.org,bh", {}),
        ("ID,Name,Email,Your email", "41,anonymous,a@x.org,z@x.org", "42,anonymous,c@x.org,b@x.org", {}),
    ],
)
def test_only_her_own_name_and_address_are_carried_over(imported, headings, first, second, expected):
    assert particulars(imported(students=students(headings, first, second), colleges=LABS)) == expected


def test_any_column_can_be_named_for_them_and_words_go_into_the_recipe(imported):
    table = students("ID,Who,Contact", "41,Zoë,z@x.org", "42,#N/A,ask Al")
    result = imported(
        "--column", "name=Who", "--column", "email=Contact", "--word", "college=lab", students=table, colleges=LABS
    )
    assert particulars(result) == {"name": "Zoë", "email": "z@x.org"}
    assert result.json["students"]["42"] == {"preferences": ["Moss"]}
    assert "left out the email of '42'" in result.err
    assert result.json["words"] == {"college": "lab"}
    assert imported("--word", "pupil=child", colleges=LABS).code == 2


@pytest.mark.parametrize("choices", [("P1", "P2"), ("Kelp Lab", "Moss Lab")])
def test_a_title_beside_a_code_names_the_college_and_a_name_the_group(imported, choices):
    result = imported(
        students=f"Name,Choice 1\nana,{choices[0]}\nbo,{choices[1]}",
        colleges="Code,Title,Supervisor,Seats\nP1,Kelp Lab,H1,1\nP2,Moss Lab,H1,1",
        groups="Supervisor,Name,Capacity\nH1,Dr Hale,1",
    )
    assert [entry.get("name", id_) for id_, entry in result.json["colleges"].items()] == ["Kelp Lab", "Moss Lab"]
    assert result.json["groups"]["H1"]["name"] == "Dr Hale"


def test_whoever_is_in_charge_does_not_name_a_college(imported):
    form = "Name,Choice 1\nana,Kelp Lab\nbo,Moss Lab"
    for heading in ("Name", "Supervisor name"):
        result = imported(students=form, colleges=f"Project,{heading},Seats\nKelp Lab,Dr Hale,1\nMoss Lab,Dr Ito,1")
        assert result.json["colleges"]["Kelp Lab"] == {"capacity": 1}
