import csv
import json

import numpy as np
import pytest

import atlas
from atlas.books.columns.computing import thesis_grid
from atlas.books.columns.computing.exact import thesis_omegas
from atlas.books.columns.computing.study_cells import page_margins
from atlas.books.columns.reading.error_reports import findings
from atlas.books.common.chart import Chart
from atlas.pipeline.library import opened
from atlas.pipeline.store.reader import Store
from tests import paper
from tests.conftest import SMALL, built, command, written
from tests.references import rows, thesis_figure

CORNERS = atlas.Column(code="env-1992", concrete="C30/37", layout="corners", cover_z=0.1)


@pytest.mark.parametrize("length", [0, 10, 20, 30, 40])
def test_confirmed_figures_of_the_thesis(length):
    omega = thesis_omegas(Chart(CORNERS.replace(**thesis_grid.DISCRETISATION), length, length))["omega"]
    confirmed = [
        row for row in rows("interpolation-errors.csv") if row["confirmed"] == "yes" and row["l0_h"] == str(length)
    ]
    assert len(confirmed) > 60
    assert [thesis_figure(omega, row) for row in confirmed] == pytest.approx(
        [float(row["printed"]) for row in confirmed], abs=0.002
    )


def test_the_thesis_study_prints_both_tables(tmp_path_factory):
    result = built(
        tmp_path_factory,
        "study",
        SMALL.replace("perimeter", "corners").replace("[0, 10, 20]", "0") + "thesis_study = true",
    )
    text = " ".join(paper.page_texts(result.pdfs[0]))
    for name, printed in (("4.1", 0.0552), ("4.2", 0.0355)):
        with (result.store.parent / f"study-table-{name}.csv").open(encoding="utf-8-sig") as file:
            first = float(next(csv.DictReader(file))["greatest_over"])
        assert first == pytest.approx(printed, abs=0.002) and f"Tab. {name}" in text and f"+{first:.4f}" in text


def read_with_a_ruler(lines, omegas, nu, mu):
    """As the book says, written apart from the product's own reading."""
    tips = np.nanmin(lines["nu"], axis=1)
    moments = np.array(
        [
            np.interp(-nu, -n[np.isfinite(n)], m[np.isfinite(n)], right=np.nan)
            for n, m in zip(lines["nu"], lines["mu"], strict=True)
        ]
    )
    read = np.full(len(nu), np.nan)
    for case, column in enumerate(moments.T):
        there = np.isfinite(column)
        if there.any():
            on_axis = [] if there[0] else [np.interp(-nu[case], -tips, omegas)]
            read[case] = np.interp(
                mu[case], [0] * len(on_axis) + list(column[there]), on_axis + list(omegas[there]), right=np.nan
            )
    return read


def test_reading_with_the_margin_never_under_designs(unequal):
    generator, count = np.random.default_rng(5), 25_000
    lengths = {"l0y_b": generator.uniform(15, 25, count), "l0z_h": generator.uniform(15, 35, count)}
    # A third lie on a page, where nothing is gained from the safe side of interpolating in slenderness.
    lengths = {
        key: np.where(np.arange(count) % 3, value, np.round((value - 5) / 10) * 10 + 5)
        for key, value in lengths.items()
    }
    nu, mu, psi = -0.8 * generator.random(count), 0.35 * generator.random(count) ** 2, 90 * generator.random(count)
    exact = atlas.required_omega(CORNERS, nu=nu, mu=mu, psi=psi, **lengths).omega

    read, margin = np.zeros(count), np.zeros(count)
    with Store(unequal.store) as store:
        entry, stored, _ = opened(store, None)
        book = entry.settings
        margins = page_margins(book, stored.table("errors").whole("margin"))
        for place, chart in book.charts.items():
            weight = np.prod(
                [np.maximum(1 - np.abs(lengths[key] - at) / 10, 0) for key, at in chart.lengths.items()], axis=0
            ) * (place[0] == 0)
            margin = np.maximum(margin, margins[place] * (weight > 0))
            lines, cuts = stored.table("cuts").block(place), book.printed_cuts(chart)
            for cut in cuts:
                share = weight * np.interp(
                    np.minimum(psi, 90 - psi) if chart.is_symmetric else psi, cuts, 1.0 * (cuts == cut)
                )
                on_cut = {name: table[book.angles == cut][0] for name, table in lines.items()}
                read[share > 0] += share[share > 0] * read_with_a_ruler(
                    on_cut, book.omegas, nu[share > 0], mu[share > 0]
                )
    readable = np.isfinite(read)
    assert readable.sum() >= 10_000
    assert (read + margin >= exact)[readable].all()
    assert (read + margin / 4 < exact)[readable].any(), "the margins are needlessly large"


def test_the_worst_cases_are_true_load_cases_and_unreadable_ones_are_counted(unequal):
    with Store(unequal.store) as store:
        entry, stored, _ = opened(store, None)
        found = findings(entry.settings, stored)
    assert 0 < sum(finding.unreadable for finding in found) < sum(finding.cases for finding in found) / 2
    for finding in found[::4]:
        case = finding.under.case
        exact = atlas.required_omega(CORNERS, **{key: case[key] for key in ("nu", "mu", "psi", "l0y_b", "l0z_h")})
        assert exact.omega == pytest.approx(case["omega"], abs=1e-3)
        assert finding.where["psi"][0] <= case["psi"] <= finding.where["psi"][1]
        assert finding.under.greatest <= finding.under.mean < 0 < finding.over.mean <= finding.over.greatest
        assert finding.margin > -finding.under.greatest


def test_cover_and_creep_are_studied_and_covered(tmp_path_factory):
    text = (
        SMALL.replace("0.10", "[0.1, 0.2]\nphi_ef = [0, 2]")
        .replace("[0, 10, 20]", "25")
        .replace("[0, 0.5, 1]", "{start=0, stop=1, step=0.1}")
    )
    result = built(tmp_path_factory, "creep", text)
    column = CORNERS.replace(layout="perimeter", cover_z=0.13, phi_ef=0.7)
    loads = {"nu": -np.linspace(0, 0.35, 40)[:, None], "psi": [0, 20], "l0y_b": 25, "l0z_h": 25}
    mu = atlas.capacity(column, omega=0.45, **loads).mu
    with atlas.open_store(result.store) as store:
        answer = store.tables().required_omega(mu=mu, cover_z=0.13, phi_ef=0.7, **loads)
    assert (answer.omega + answer.margin >= 0.45).all() and (answer.omega < 0.45).any()
    assert result.reports[0].read_text(encoding="utf-8-sig").startswith("cover_z_from,cover_z_to,phi_ef_from,phi_ef_to")


def test_lines_and_margins_follow_the_kink_where_creep_begins_to_govern(tmp_path):
    text = (
        SMALL.replace("env-1992", "en-2004").replace("perimeter", "corners").replace("0.10", "0.125\nphi_ef = [0, 2]")
    )
    text = text.replace("[0, 10, 20]", "[5, 15]").replace("[0, 0.5, 1]", "{start=0, stop=1.2, step=0.2}")
    assert command("errors", written(tmp_path, text), "--out", tmp_path, "--jobs", 1).status == 0
    generator = np.random.default_rng(0)
    omega, share, psi, length = generator.uniform((0.05, 0, 0, 5), (1.1, 1, 90, 15), (1500, 4)).T
    loads = {"nu": -share * (0.8 + omega), "psi": psi, "l0y_b": length, "l0z_h": length}
    column = CORNERS.replace(code="en-2004", cover_z=0.125)
    young, aged = (np.nan_to_num(atlas.capacity(column.replace(phi_ef=phi), omega=omega, **loads).mu) for phi in (0, 2))
    assert 100 < ((aged == young) & (aged > 0)).sum() < (aged > 0).sum() - 100, "both sides of the kink are met"
    with atlas.open_store(tmp_path / "config.h5") as store:
        answer = store.tables().required_omega(mu=aged, phi_ef=2, **loads)
    read = (aged > 0) & (answer.status == "ok")
    assert read.sum() > 1000 and (answer.omega + answer.margin >= omega)[read].all()


def test_a_tighter_target_needs_finer_steps(tmp_path):
    config = written(tmp_path, SMALL.replace("[0, 10, 20]", "[10, 20]"))
    loose, tight = (
        json.loads(command("steps", config, "--target", target, "--format", "json").out)[0] for target in (0.1, 0.025)
    )
    assert loose["pages"] < tight["pages"] == 10 / tight["slenderness_step"] + 1
    assert max(tight["greatest_over"], -tight["greatest_under"]) <= 0.025 < loose["greatest_over"] <= 0.1
