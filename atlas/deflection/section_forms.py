"""The charts of sections and concrete: 4, stiffness; 5, shrinkage; 8, final creep and shrinkage; 11, toppings."""

from typing import Any

from atlas.deflection import notes, relations, terms
from atlas.deflection.options import Options
from atlas.edition import Edition
from atlas.families.book import Columns, Form, Grid, Layer, Note, Page, Plot, SectionSketch, combinations, stated
from atlas.families.family import Family, Quantity, Safer, Series
from atlas.service.model import DeflectionModel

_N_RHO = Series(
    Quantity("n_rho", "*n* ρ", ("the transformed ratio of steel", "der ideelle Bewehrungsgrad")), (0.01, 0.5)
)
_UPPER_STEEL = Series(
    Quantity("steel_ratio", "A_{s2}/A_{s1}", ("compression over tension steel", "Druck- durch Zugbewehrung")),
    (0.0, 0.25, 0.5, 0.75, 1.0),
)
_PUBLISHED = (
    "Rests on the worked examples of Strohbusch (2010), which are reproduced.",
    "An den Rechenbeispielen von Strohbusch (2010) geprüft.",
)


def stiffness(options: Options, model: DeflectionModel) -> Form:
    depth_ratio = Series(terms.DEPTH_RATIO, options.d_h)
    flange = Series(
        Quantity("b_f", "b_{f}/b_{w}", ("the flange over the web", "Platten- durch Stegbreite")),
        (1.0, 1.5, 2.0, 3.0, 5.0, 8.0),
    )
    thickness = Series(Quantity("h_f", "h_{f}/*d*", ("the depth of the flange", "die Plattendicke")), (0.15, 0.3))
    inertia = Quantity(
        "inertia", "*I*/(*b* *d*^{3})", ("the second moment of the transformed section", "das ideelle Flächenmoment")
    )
    centroid = Quantity(
        "centroid",
        "z_{c}/*d*",
        ("the depth of the centroid; in state II, x/d", "die Schwerpunktlage; im Zustand II x/d"),
    )
    rectangles, tees = (
        [
            Family(prefix + "inertia", inertia, Safer.LESS, relations.inertia, model, _N_RHO, lines, axes),
            Family(prefix + "centroid", centroid, Safer.NEITHER, relations.centroid, model, _N_RHO, lines, axes),
        ]
        for prefix, lines, axes in (
            ("", _UPPER_STEEL, (depth_ratio, terms.STATE)),
            ("tee-", flange, (depth_ratio, thickness, terms.STATE)),
        )
    )

    def page(edition: Edition, families: list[Family], at: dict[str, Any]) -> Page:
        say, is_tee = edition.say, families is tees
        rows = [[plot._replace(from_zero=False) for plot in _states(edition, family, at)] for family in families]
        result = say(
            "κ = *M*/(Ē *I*). z_{c} runs from the compressed face, and is the depth *x* of the compression zone in "
            "state II.",
            "κ = *M*/(Ē *I*). z_{c} zählt vom gedrückten Rand und ist im Zustand II die Druckzonenhöhe *x*.",
        )
        texts = [_entry(edition, model, is_tee), (say("Result", "Ergebnis"), result), _linear(edition)]
        name = say("T-section", "Plattenbalken") if is_tee else say("Rectangle", "Rechteck")
        return Page(
            [name, *stated(edition, families[0], at)],
            rows,
            [SectionSketch("tee" if is_tee else "rectangle", not is_tee)],
            texts,
        )

    return Form(
        "4",
        ("Stiffness in states I and II", "Steifigkeit im Zustand I und II"),
        (
            "The transformed section, uncracked and cracked, for any concrete and any creep. With φ = 0 it gives the "
            "values at loading.",
            "Der ideelle Querschnitt, ungerissen und gerissen, für jeden Beton und jede Kriechzahl. Mit φ = 0 gelten "
            "die Werte bei Erstbelastung.",
        ),
        (
            _PUBLISHED[0] + " T-sections are confirmed by a sum over thin layers only.",
            _PUBLISHED[1] + " Plattenbalken sind nur an einer Summe über dünne Schichten geprüft.",
        ),
        [*rectangles, *tees],
        lambda edition: [
            page(edition, families, at) for families in (rectangles, tees) for at in combinations(families[0], "state")
        ],
    )


def shrinkage(options: Options, model: DeflectionModel) -> Form:
    result = Quantity("warping", "κ_{cs} *d*/|ε_{cs}|", ("the curvature from shrinkage", "die Schwindkrümmung"))
    axes = Series(terms.DEPTH_RATIO, options.d_h), terms.STATE
    family = Family("warping", result, Safer.MORE, relations.warping, model, _N_RHO, _UPPER_STEEL, axes, relative=False)

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        result = edition.say(
            "Positive if it stretches the side of A_{s1}. State II takes the compression zone that holds after creep.",
            "Positiv, wenn sie die Seite von A_{s1} dehnt. Im Zustand II gilt die Druckzone nach dem Kriechen.",
        )
        texts = [_entry(edition, model, False), (edition.say("Result", "Ergebnis"), result), _linear(edition)]
        rows = [[plot] for plot in _states(edition, family, at)]
        return Page(
            [edition.say("Rectangle", "Rechteck"), *stated(edition, family, at)],
            rows,
            [SectionSketch("rectangle", True)],
            texts,
        )

    return Form(
        "5",
        ("Curvature from shrinkage", "Schwindkrümmung"),
        (
            "Steel holds back the shrinking concrete, and bends the section where it is one-sided. A constant "
            "curvature κ lowers the middle of a simple span by κ *L*^{2}/8.",
            "Die Bewehrung behindert das Schwinden und krümmt den Querschnitt, wo sie einseitig liegt. Eine "
            "konstante Krümmung κ senkt die Mitte eines Einfeldträgers um κ *L*^{2}/8.",
        ),
        _PUBLISHED,
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "state")],
    )


def creep(options: Options, model: DeflectionModel) -> Form:
    size = Series(
        Quantity("h0", "h_{0}", ("the notional size", "die wirksame Dicke"), "mm"),
        (100.0, 125.0, 150.0, 200.0, 250.0, 300.0, 400.0, 500.0, 750.0, 1000.0, 2000.0),
    )
    ages = Series(
        Quantity("t0", "t_{0}", ("the age at loading", "das Belastungsalter"), "d"), (3.0, 7.0, 14.0, 28.0, 90.0)
    )
    humidity, axes = (
        Series(terms.HUMIDITY, (50.0, 65.0, 80.0)),
        (terms.CODE, Series(terms.CONCRETE, options.concrete), terms.CEMENT),
    )
    creeping = Family("creep", terms.CREEP, Safer.MORE, relations.creep, model, size, ages, (*axes, humidity))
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
        say, share = edition.say, edition.number(model.replace(concrete=at["concrete"]).secant_share, 3)
        entry = say(
            "h_{0} = 2 A_{c}/*u*, with the perimeter *u* that dries. For a slab that dries on both faces, h_{0} = *h*.",
            "h_{0} = 2 A_{c}/*u* mit dem austrocknenden Umfang *u*. Für eine beidseitig trocknende Platte ist h_{0} "
            "= *h*.",
        )
        result = say(
            "Values after 70 years at 20 °C, with drying from the start. φ refers to the tangent modulus: for the "
            f"other charts, multiply it by {share}. They scatter by 20 to 30 %.",
            "Werte nach 70 Jahren bei 20 °C, Austrocknung von Beginn an. φ bezieht sich auf den Tangentenmodul: für "
            f"die anderen Tafeln mit {share} multiplizieren. Die Streuung beträgt 20 bis 30 %.",
        )
        texts = [
            (say("Entry", "Eingang"), entry),
            (say("Result", "Ergebnis"), result),
            (say("Code", "Norm"), notes.unchecked(edition)),
        ]
        return Page(
            stated(edition, shrinking, at),
            [grid(edition, at | {"cement": cement}) for cement in terms.CEMENT.values],
            [SectionSketch()],
            texts,
        )

    return Form(
        "8",
        ("Final creep and shrinkage", "Endkriechzahl und Endschwindmaß"),
        (
            "The creep coefficient by age at loading, and the shrinkage, under both codes.",
            "Die Kriechzahl nach dem Belastungsalter und das Schwindmaß, nach beiden Normen.",
        ),
        (
            "Shrinkage by DIN 1045-1 reproduces 24 published values. Its creep has only two, with fitted inputs. "
            "Both by EN 1992-1-1 agree with the library structuralcodes of the fib.",
            "Das Schwinden nach DIN 1045-1 trifft 24 veröffentlichte Werte. Für ihr Kriechen gibt es nur zwei, mit "
            "angepassten Eingangswerten. Beides nach EN 1992-1-1 stimmt mit der Bibliothek structuralcodes der fib "
            "überein.",
        ),
        [creeping, shrinking],
        lambda edition: [page(edition, at) for at in combinations(shrinking, "cement")],
    )


def topping(options: Options, model: DeflectionModel) -> Form:
    def of(part: str, mark: str) -> list[Series]:
        return [
            Series(term._replace(key=key, symbol=symbol), getattr(options, key))
            for term, symbol in ((terms.CREEP, f"φ_{{{mark}}}"), (terms.SHRINKAGE, f"ε_{{cs,{mark}}}"))
            for key in [f"{part}_{term.key}"]
        ]

    on = {name: (f"on {name}", f"auf {name}") for name in options.precast_concrete}
    steel = Series(terms.RHO, (0.4, 0.8))
    axes = (
        Series(terms.CONCRETE, options.concrete),
        Series(terms.CONCRETE._replace(key="precast_concrete", names=on), options.precast_concrete),
        *of("topping", "t"),
        *of("precast", "p"),
        steel,
        terms.STATE,
    )
    result = Quantity(
        "kappa_ratio",
        "κ/κ_{0}",
        (
            "the curvature over that of a monolithic section",
            "die Krümmung, bezogen auf die des monolithischen Querschnitts",
        ),
    )
    x = Series(
        Quantity("share", "h_{p}/*h*", ("the precast share of the depth", "der Fertigteilanteil der Höhe")), (0.2, 0.9)
    )
    erection = Quantity(
        "erection",
        "M_{0}/*M*",
        (
            "the share of the moment that the unit carries alone",
            "der Anteil des Moments, den das Fertigteil allein trägt",
        ),
    )
    lines = Series(erection, (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6))
    family = Family(
        "topping", result, Safer.MORE, relations.topped_ratio, model, x, lines, axes, fixed={"d_h": 0.9}, ceiling=3
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        say = edition.say
        rows = [
            [
                plot._replace(
                    title=edition.listing([plot.title, terms.RHO.stated(edition, rho)]),
                    label_at=0.3,
                    from_zero=False,
                )
                for plot in _states(edition, family, at | {"rho": rho})
            ]
            for rho in steel.values
        ]
        section = say(
            "Precast unit (p) and topping (t) of one width, rigidly joined; *d*/*h* = 0.9, ρ = A_{s}/(*b* *d*). "
            "M_{0} = 0 if propped. φ and ε_{cs} count from the hardening of the topping.",
            "Fertigteil (p) und Aufbeton (t) gleicher Breite, starr verbunden; *d*/*h* = 0,9, ρ = A_{s}/(*b* *d*). "
            "M_{0} = 0 bei Montageunterstützung. φ und ε_{cs} zählen ab Erhärten des Aufbetons.",
        )
        result = say(
            "κ is final, and includes erection and shrinkage. κ_{0} is that of a section cast whole from the "
            "topping’s concrete. State I holds at *M* = M_{cr}; its lines end where the unit cracks at erection. "
            "State II holds at σ_{s} = 250 MPa without tension stiffening; its lines end where the steel yields at "
            "erection.",
            "κ ist der Endwert mit Montage und Schwinden. κ_{0} gilt für einen ganz aus dem Aufbeton hergestellten "
            "Querschnitt. Zustand I gilt bei *M* = M_{cr}; seine Linien enden, wo das Fertigteil bei der Montage "
            "reißt. Zustand II gilt bei σ_{s} = 250 MPa ohne Zugversteifung; seine Linien enden, wo der Stahl bei "
            "der Montage fließt.",
        )
        method = f"Strohbusch (2010), χ = {edition.number(model.chi)}. {notes.unchecked(edition)}"
        texts = [
            (say("Section", "Querschnitt"), section),
            (say("Result", "Ergebnis"), result),
            notes.concrete(edition, model, at["concrete"]),
            (say("Method", "Verfahren"), method),
        ]
        summary = stated(edition, family, at)
        return Page([" ".join(summary[:2]), *summary[2:]], rows, [SectionSketch("topped")], texts)

    return Form(
        "11",
        ("Precast units with a topping", "Fertigteile mit Aufbeton"),
        (
            "How much more, or less, a topped section bends than one cast whole. A thin unit that carries the wet "
            "topping alone keeps that curvature for good; a topping that shrinks more than the unit adds to it.",
            "Um wie viel sich ein nachträglich ergänzter Querschnitt mehr oder weniger krümmt als ein "
            "monolithischer. Ein dünnes Fertigteil, das den frischen Aufbeton allein trägt, behält diese Krümmung; "
            "ein Aufbeton, der stärker schwindet, vergrößert sie.",
        ),
        (
            "No published value. Confirmed by a sum over thin layers, and by the limit of a monolithic section.",
            "Kein veröffentlichter Wert. An einer Summe über dünne Schichten und am Grenzfall des monolithischen "
            "Querschnitts geprüft.",
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "rho", "state")],
    )


def _states(edition: Edition, family: Family, at: dict[str, Any]) -> list[Plot]:
    return [
        Plot(
            terms.STATE.quantity.label(edition, state), [Layer(family.name, at | {"state": state})], shares_scale=False
        )
        for state in terms.STATE.values
    ]


def _entry(edition: Edition, model: DeflectionModel, is_tee: bool) -> Note:
    steel = (
        edition.say("*b* = b_{w}; no compression steel", "*b* = b_{w}; keine Druckbewehrung")
        if is_tee
        else "d_{2} = *h* − *d*"
    )
    return edition.say(
        "Entry", "Eingang"
    ), f"*n* = E_{{s}}/Ē; Ē = E_{{cm}}/(1 + χφ), χ = {edition.number(model.chi)}; ρ = A_{{s1}}/(*b* *d*); {steel}"


def _linear(edition: Edition) -> Note:
    return edition.say("Method", "Verfahren"), edition.say(
        "Strohbusch (2010): gross section, linear materials up to about 0.45 f_{ck}, no axial force. State II has no "
        "concrete in tension.",
        "Strohbusch (2010): Bruttoquerschnitt, lineare Baustoffe bis etwa 0,45 f_{ck}, keine Längskraft. Im Zustand "
        "II trägt der Beton keinen Zug.",
    )
