"""The charts of concretes: 8, the final creep and shrinkage of one; 11, two that are cast on each other."""

from functools import partial
from typing import Any

from atlas.books.deflection.computing import relations
from atlas.books.deflection.config import Options
from atlas.books.deflection.printing import notes, terms
from atlas.books.deflection.printing.examples import checks
from atlas.books.families.book import Columns, Form, Grid, Layer, Page, SectionSketch, combinations, panels, stated
from atlas.books.families.family import Family, Quantity, Safer, Series
from atlas.mechanics.deflection.model import DeflectionModel
from atlas.paper.edition import Edition
from atlas.register.caveats import code_with_caveat
from atlas.register.usage import uses_of_deflection
from atlas.tools.phrases import Phrase


def creep(options: Options, model: DeflectionModel) -> Form:
    size = Series(
        Quantity("h0", "h_{0}", Phrase("the notional size"), "mm"),
        (100.0, 125.0, 150.0, 200.0, 250.0, 300.0, 400.0, 500.0, 750.0, 1000.0, 2000.0),
    )
    ages = Series(Quantity("t0", "t_{0}", Phrase("the age at loading"), "d"), (3.0, 7.0, 14.0, 28.0, 90.0))
    humidity = Series(terms.HUMIDITY, (50.0, 65.0, 80.0))
    codes = terms.CODE._replace(values=(model.creep_code,)) if model.is_plain else terms.CODE
    axes = (codes, Series(terms.CONCRETE, options.concrete), terms.CEMENT)
    factors = tuple(
        notes.creep_factors(model, name, code)
        for name in options.concrete
        for code in codes.values
        if not model.is_plain
    )
    creeping = Family(
        "creep", terms.CREEP, Safer.MORE, relations.creep, model, size, ages, (*axes, humidity), cautions=factors
    )
    shrinking = Family("shrinkage", terms.SHRINKAGE, Safer.LESS, relations.shrinkage, model, size, humidity, axes)

    def grid(edition: Edition, at: dict[str, Any]) -> Grid:
        by_age = [
            Columns(f"φ, {terms.HUMIDITY.stated(edition, rh)}", Layer("creep", at | {"rh": rh}, name="{} d"), 2)
            for rh in humidity.values
        ]
        return Grid(
            [*by_age, Columns(terms.SHRINKAGE.heading, Layer("shrinkage", at, name="{} %"), 2)],
            terms.CEMENT.quantity.label(edition, at["cement"]),
        )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say = edition.say
        entry = say(
            "h_{0} = 2 A_{c}/*u*, with the perimeter *u* that dries. For a slab that dries on both faces, h_{0} = *h*."
        )
        result = say("Values after 70 years at 20 °C, with drying from the start. They scatter by 20 to 30 %.")
        texts = [
            (say("Entry"), entry),
            (say("Result"), result),
            (say("Code"), code_with_caveat(uses_of_deflection(model, options.code)[0], edition)),
        ]
        return Page(
            stated(edition, shrinking, at),
            [grid(edition, at | {"cement": cement}) for cement in terms.CEMENT.values],
            [SectionSketch()],
            texts,
        )

    return Form(
        "8",
        Phrase("Final creep and shrinkage"),
        Phrase("The creep coefficient by age at loading, and the shrinkage."),
        Phrase(
            "Shrinkage by DIN 1045-1 reproduces 24 published values. Its creep has only two, with fitted inputs. "
            "Both by EN 1992-1-1 agree with the library structuralcodes of the fib."
        ),
        [creeping, shrinking],
        lambda edition: [page(edition, at) for at in combinations(shrinking, "cement")],
        partial(checks.creep, model),
    )


def topping(options: Options, model: DeflectionModel) -> Form:
    def ageing_of(part: str, mark: str) -> list[Series]:
        return [
            Series(term._replace(key=key, symbol=symbol), getattr(options, key))
            for term, symbol in ((terms.CREEP, f"φ_{{{mark}}}"), (terms.SHRINKAGE, f"ε_{{cs,{mark}}}"))
            for key in [f"{part}_{term.key}"]
        ]

    on = {name: Phrase("on {name}", name=name) for name in options.precast_concrete}
    steel = Series(terms.RHO, (0.4, 0.8))
    axes = (
        Series(terms.CONCRETE, options.concrete),
        Series(terms.CONCRETE._replace(key="precast_concrete", names=on), options.precast_concrete),
        *ageing_of("topping", "t"),
        *ageing_of("precast", "p"),
        steel,
        terms.STATE,
    )
    result = Quantity(
        "kappa_ratio",
        "κ/κ_{0}",
        Phrase("the curvature over that of a monolithic section"),
    )
    x = Series(Quantity("share", "h_{p}/*h*", Phrase("the precast share of the depth")), (0.2, 0.9))
    erection = Quantity(
        "erection",
        "M_{0}/*M*",
        Phrase("the share of the moment that the unit carries alone"),
    )
    lines = Series(erection, (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6))
    family = Family(
        "topping", result, Safer.MORE, relations.topped_ratio, model, x, lines, axes, fixed={"d_h": 0.9}, ceiling=3
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say, style = edition.say, {"label_at": 0.3, "from_zero": False, "shares_scale": False}
        rows = [
            [
                plot._replace(title=edition.listing([plot.title, terms.RHO.stated(edition, rho)]))
                for plot in panels(edition, family, at | {"rho": rho}, **style)
            ]
            for rho in steel.values
        ]
        section = say(
            "Precast unit (p) and topping (t) of one width, rigidly joined; *d*/*h* = 0.9, ρ = A_{s}/(*b* *d*). "
            "M_{0} = 0 if propped. φ and ε_{cs} count from the hardening of the topping."
        )
        result = say(
            "κ is final, and includes erection and shrinkage. κ_{0} is that of a section cast whole from the "
            "topping’s concrete. State I holds at *M* = M_{cr}; its lines end where the unit cracks at erection. "
            "State II holds at σ_{s} = 250 MPa without tension stiffening; its lines end where the steel yields at "
            "erection."
        )
        method = f"Strohbusch (2010), χ = {edition.number(model.chi)}. {notes.unchecked(edition, model, options.code)}"
        texts = [
            (say("Section"), section),
            (say("Result"), result),
            notes.concrete(edition, model, at["concrete"]),
            (say("Method"), method),
        ]
        summary = stated(edition, family, at)
        return Page([" ".join(summary[:2]), *summary[2:]], rows, [SectionSketch("topped")], texts)

    return Form(
        "11",
        Phrase("Precast units with a topping"),
        Phrase(
            "How much more, or less, a topped section bends than one cast whole. A thin unit that carries the wet "
            "topping alone keeps that curvature for good; a topping that shrinks more than the unit adds to it."
        ),
        Phrase("No published value. Confirmed by a sum over thin layers, and by the limit of a monolithic section."),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "rho", "state")],
        checks.topping,
    )
