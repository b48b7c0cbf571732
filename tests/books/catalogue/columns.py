"""Real columns at the very limit of what a catalogue allows, and what `atlas design` says of their bars."""

import csv
import io

import numpy as np

from tests.conftest import command

SYSTEMS = ("braced", "unbraced", "cantilever")


def at_the_limit(tables, random, *, as_printed):
    """One row of a schedule. `as_printed` takes the page's own lengths, creep and moment line, and one axis."""
    book = tables.book
    outline = list(book.sections)[random.integers(len(book.sections))]
    entry = tables.entry(outline, str(random.choice(book.options.concrete)))
    at, is_bent = random.integers(len(entry.bars)), random.random() < 0.85
    bars, l0 = entry.bars[at], random.choice(entry.charted if is_bent else entry.lengths)
    force = entry.forces[at, entry.lengths.index(l0)] * (random.uniform(0, 0.9 if as_printed else 1) if is_bent else 1)
    force = round(force, 3)
    most = np.array(entry.readings(l0, force, 1, 1)[at].moments) if is_bent else np.zeros(2)
    share = random.integers(2) if as_printed or random.random() < 0.3 else random.random()
    angle = random.uniform(0, np.pi / 2)
    base = most * ([np.cos(angle), np.sin(angle)] if outline.is_round else [1 - share, share])

    system, top = str(random.choice(SYSTEMS)), base * eased(random, as_printed, -1, 1 if outline.is_round else 2)
    if book.settings.get("first_order") == "triangular":
        system, top = "cantilever", 0 * base
    return row_of(book, (outline, entry.concrete, bars, l0), (system, force, top, base), random, as_printed)


def at_the_meeting(tables, random, *, as_printed):
    """One row of a schedule, at a figure of the pages for the meeting."""
    options = tables.meeting.options
    outline, concrete = options.sections[random.integers(len(options.sections))], str(random.choice(options.concrete))
    rows, position = tables.rows_of(outline, concrete), random.integers(3)
    (bars, forces), l0 = rows[random.integers(len(rows))], random.choice([*filter(outline.reaches, options.heights)])
    force = forces[position, options.heights.index(l0)]
    one = force * random.permutation(options.eccentricities[position]) * [outline.h, outline.b]
    one *= eased(random, as_printed, 0, 2)
    other = one * (eased(random, as_printed, 0, 2) - 1)
    top, bottom = np.where(as_printed | (random.random(2) < 0.5), (one, other), (other, one))
    return row_of(tables.meeting, (outline, concrete, bars, l0), ("braced", force, top, bottom), random, as_printed)


def eased(random, as_printed, low, count):
    """Factors that are often 1, where the page is at its tightest."""
    return np.where(as_printed | (random.random(count) < 0.5), 1.0, random.uniform(low, 1, count))


def row_of(book, column, loads, random, as_printed):
    (outline, concrete, bars, l0), (system, force, top, bottom) = column, loads
    lengths, signs = l0 * eased(random, as_printed, 0.3, 2), random.choice([-1, 1], 2)
    phi_ef = book.options.phi_ef * eased(random, as_printed, 0, 1)[0]
    section = {"shape": "circle", "bars": bars.number}
    if not outline.is_round:
        section = {"shape": "rectangle", "bars_y": bars.along_b, "bars_z": bars.along_h}
    return (
        {key: value for key, value in book.settings.items() if key != "first_order"}
        | section
        | {"concrete": concrete, "phi_ef": phi_ef}
        | {"layout": "bars", "b [m]": outline.b, "h [m]": outline.h, "d1 [m]": bars.d1}
        | {"bar_diameter [m]": bars.diameter, "l0_about_y [m]": lengths[0], "l0_about_z [m]": lengths[1]}
        | {"system": system, "N [kN]": -force}
        | dict(zip(("My_bottom [kNm]", "Mz_bottom [kNm]"), (signs * bottom).round(5), strict=True))
        | dict(zip(("My_top [kNm]", "Mz_top [kNm]"), (signs * top).round(5), strict=True))
    )


def checked(rows, folder):
    rows = [{"column": f"S{number}"} | row for number, row in enumerate(rows)]
    with (folder / "limit.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    ran = command("design", folder / "limit.csv", "--format", "csv", "--jobs", 1, "--decimal", "point")
    assert ran.out, ran.err
    return [row | result for row, result in zip(rows, csv.DictReader(io.StringIO(ran.out)), strict=True)]
