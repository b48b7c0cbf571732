import pytest

from atlas import InputError
from atlas.books.columns.contents import pages_of
from atlas.pipeline.config import load_config, parse_config, shipped
from tests.conftest import SMALL, command, written


def book(text):
    return parse_config("test", text, "test.toml").books[0].settings


def changed(old, new):
    assert old in SMALL
    return SMALL.replace(old, new)


def test_any_list_is_an_axis():
    swept = book(
        changed('"perimeter"', '["Corners", "bars"]\nbars_y = 3\nbars_z = 3\nnet = [false, true]\nphi_ef = [2, 0]')
    )
    assert swept.axes == {
        "layout": ("corners", "bars"),
        "net": ("false", "true"),
        "phi_ef": (0, 2),
        "l0z_h": (0, 10, 20),
    }
    chart = swept.charts[1, 1, 1, 2]
    assert (chart.column.bars_y, chart.column.net, chart.column.phi_ef, chart.l0y_b) == (3, True, 2, 20)


def test_a_table_is_one_value_and_a_list_of_tables_an_axis():
    assert "steel_table" not in book(SMALL + "steel_table = [[2, 1], [20, 1.05]]").axes
    assert len(book(SMALL + "steel_table = [[[2, 1], [20, 1]], [[2, 1], [20, 1.1]]]").axes["steel_table"]) == 2


@pytest.mark.parametrize(("law", "charts"), [("parabola", 6), ("nonlinear", 9)])
def test_classes_with_the_same_chart_share_it(law, charts):
    text = changed(
        '"env-1992"\nconcrete = "C30/37"', f'"din-1045-1"\nconcrete = ["C20/25", "C50/60", "C70/85"]\nlaw = "{law}"'
    )
    cuts = parse_config("test", text, "test.toml").plan().books[0].tables[0]
    assert len(pages_of(book(text))) == len({block.key for block in cuts.blocks}) == charts


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("cover_z", "cover_zz", "book small: unknown key 'cover_zz': did you mean 'cover_z'"),
        ("title", "titel", "unknown key 'titel': did you mean 'title'"),
        ("0.10", "0.6", "cover_z = 0.6: it must be at least 0.01 and at most 0.4"),
        ("[0, 10, 20]", "[0, 120]", "l0z_h = 120: it must be at most 100"),
        ("[0, 10, 20]", "[10, 10]", "l0z_h: .* each of them once"),
        ("[0, 10, 20]", "{start = 0, stop = 40, step = 7}", "the step must divide"),
        ("[0, 10, 20]", "{start = 0, stop = 40, step = 1e-9}", "fewer than 200"),
        ("[0, 0.5, 1]", "[0,5, 1,5]", "decimal commas"),
        ('"perimeter"', '"perimetre"', "did you mean 'perimeter'"),
        ('"perimeter"', "perimeter", "not valid TOML.*line 7"),
        ('"small"', '"../small"', "file name"),
        ('concrete = "C30/37"', "", "'concrete' is missing"),
        ("[[book]]", "", r"\[\[book\]\]"),
        ("query_tolerance", 'charts = ["cut", "globe"]\nquery_tolerance', "charts: "),
        ("[0, 10, 20]", "{start=0, stop=99, step=1}\nl0y_b = {start=0, stop=99, step=1}", "10,000 charts"),
    ],
)
def test_faults_name_the_key_and_the_cure(old, new, message):
    with pytest.raises(InputError, match=f"test.toml: .*{message}"):
        book(changed(old, new))


def test_all_books_faults_come_at_once():
    with pytest.raises(InputError) as refusal:
        book(
            changed("0.10", "0.6")
            + changed('title = "Small"', "").replace('"small"', '"other"').replace("C30/37", "C3")
        )
    assert "book small: cover_z" in str(refusal.value) and "book other: concrete" in str(refusal.value)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("cp1252"),
        lambda text: text.encode().replace("–".encode(), b"\x96"),
        lambda text: text.replace("ü", "u\u0308").encode(),
        lambda text: f"```toml\n{text}```\n".encode(),
        lambda text: text.replace('"C30/37"', "“C30/37”").replace('"perimeter"', "„perimeter“").encode(),
        lambda text: text.replace("cover_z = 0.10", "Cover_Z\u00a0=  0,10 # cover").encode(),
        lambda text: text.replace("C30/37", " c 30/37").replace("perimeter", "PERIMETER").encode(),
    ],
)
def test_config_as_people_save_it(tmp_path, saved):
    text = changed('"Small"', '"Stützen – 0,5"')
    (tmp_path / "saved.toml").write_bytes(saved(text))
    config = load_config(tmp_path / "saved.toml")
    assert config.edition.title == "Stützen – 0,5"
    assert config.books[0].settings == book(text)


@pytest.mark.parametrize("name", shipped())
def test_shipped_configs_plan(name):
    pages = sum(plan.pages for plan in load_config(name).plan().books)
    assert pages >= {"standard": 400}.get(name, 5)


def test_init_writes_a_config_and_overwrites_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert command("init", "mine").status == 0
    assert load_config("mine.toml").books[0].settings == load_config("quickstart").books[0].settings
    written(tmp_path, "precious", "mine.toml")
    assert command("init", "mine").status == 2
    assert (tmp_path / "mine.toml").read_text() == "precious"


def test_dry_run_counts_and_writes_nothing(tmp_path):
    ran = command("build", "quickstart", "--dry-run", "--out", tmp_path / "out", "--format", "csv")
    assert ran.out.splitlines()[0] == "book,pages,blocks,blocks_to_compute,points,megabytes,seconds"
    assert ran.out.splitlines()[-1].startswith("all,5,15,15,")
    assert not (tmp_path / "out").exists()
