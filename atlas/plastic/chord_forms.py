"""The charts of the tension chord: S1, moment and curvature; S3, ductility; S4, capacity; S5, load; S6, deflection."""

from typing import Any

from atlas.ductility.diagram import SYSTEMS
from atlas.ductility.model import PlasticModel
from atlas.edition import Edition
from atlas.families.book import BeamSketch, Form, Layer, Page, Plot, SectionSketch, combinations, in_rows, stated
from atlas.families.family import Family, Quantity, Regime, Safer, Series
from atlas.plastic import notes, relations, terms
from atlas.plastic.options import Options

_RHO = Series(terms.RHO, (0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5))
_SECTION = SectionSketch("rectangle")
_REPRODUCED = (
    "Reproduces the strip and the tested slab of Gitz (2025).",
    "Trifft den Plattenstreifen und den Plattenversuch bei Gitz (2025).",
)


def moment_curvature(options: Options, model: PlasticModel) -> Form:
    moment = Quantity("m", "*M*/(*b* *d*^{2} f_{cc})", ("the relative moment", "das bezogene Moment"))
    curvature, classes = (
        Quantity("curvature", "χ *d*", ("the mean curvature", "die mittlere Krümmung"), "‰"),
        Series(terms.CONCRETE, options.concrete),
    )
    factors = Series(
        Quantity("spacing_factor", "λ", ("the spacing of cracks over the greatest", "Rissabstand durch Größtwert")),
        (0.5, 1.0),
    )
    common = moment, Safer.LESS, relations.moment_at, model
    early = Family(
        *("service-moment", *common, Series(curvature, (0.0, 2.5)), _RHO, (classes, factors), terms.STAGES),
        fixed={"d_h": options.d_h, "steel": "C"},
    )
    whole = Family(
        "moment",
        *common,
        Series(curvature, (0.0, 50.0)),
        _RHO,
        (classes, Series(terms.STEEL, options.steel)),
        terms.STAGES,
        {"d_h": options.d_h},
    )

    def pages(edition: Edition, at: dict[str, Any]) -> list[Page]:
        say, warning = edition.say, notes.model_value(edition)
        rows = [
            [Plot(factors.quantity.stated(edition, factor), [Layer(early.name, at | {"spacing_factor": factor})])]
            for factor in factors.values
        ]
        section = notes.hinge(edition, model, at["concrete"], options.d_h, states_spacing=False)
        texts = [
            warning,
            notes.hinge(edition, model, at["concrete"], options.d_h),
            notes.steels(edition, model, options.steel),
        ]
        return [
            Page([at["concrete"], say("in service", "Gebrauchsbereich")], rows, [_SECTION], [warning, section]),
            Page(
                [at["concrete"], say("up to failure", "bis zum Bruch")],
                in_rows([plot._replace(label_at=1.0) for plot in _by_steel(edition, options, whole, at)], 2),
                [_SECTION],
                texts,
            ),
        ]

    return Form(
        "S1",
        ("Moment and mean curvature", "Moment und mittlere Krümmung"),
        (
            "The law of the springs in a chain of rigid bars: uncracked, level while the cracks form, cracked with "
            "tension stiffening, and hardening. A line ends at failure. A spring’s rotation is χ times the length "
            "that it stands for.",
            "Die Kennlinie der Federn in einer Kette starrer Stäbe: ungerissen, waagerecht während der Rissbildung, "
            "gerissen mit Zugversteifung, verfestigend. Eine Linie endet beim Bruch. Die Verdrehung einer Feder ist "
            "χ mal der Länge, für die sie steht.",
        ),
        _REPRODUCED,
        [early, whole],
        lambda edition: [page for at in combinations(whole, "steel") for page in pages(edition, at)],
    )


def ductility(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "strain_ratio",
        "ε_{smu}/ε_{su}",
        ("the mean strain at rupture over that of the bare bar", "mittlere Bruchdehnung durch die des nackten Stabs"),
    )
    bond = Series(
        Quantity("f_ct", "f_{ct}", ("the tensile strength", "die Zugfestigkeit"), "MPa"), (2.5, 3.0, 3.5, 4.5)
    )
    family = Family(
        "chord",
        result,
        Safer.LESS,
        relations.chord_ductility,
        model,
        Series(terms.SPACING, (2.0, 30.0)),
        Series(terms.SHORT_STEEL, options.steel),
        (bond,),
    )

    def page(edition: Edition) -> Page:
        plots = [
            Plot(bond.quantity.stated(edition, f_ct), [Layer(family.name, {"f_ct": f_ct})]) for f_ct in bond.values
        ]
        text = edition.say(
            "2 f_{ct} where the bar is elastic, f_{ct} where it has yielded; f_{ct} = 0.3 f_{cc}^{2/3}. *s* is the "
            "spacing of the cracks, often that of the cross bars, and *D* the bars’ diameter.",
            "2 f_{ct} im elastischen, f_{ct} im fließenden Bereich des Stabs; f_{ct} = 0,3 f_{cc}^{2/3}. *s* ist der "
            "Rissabstand, oft der Abstand der Querstäbe, *D* der Stabdurchmesser.",
        )
        texts = [
            notes.model_value(edition),
            (edition.say("Bond", "Verbund"), text),
            notes.steels(edition, model, options.steel),
        ]
        return Page([edition.say("Any concrete", "Jeder Beton")], in_rows(plots, 2), [_SECTION], texts)

    return Form(
        "S3",
        ("Ductility of the tension chord", "Duktilität des Zuggurts"),
        (
            "A bonded bar yields only near the cracks, so it ruptures at a fraction of its own elongation. That "
            "fraction is small for steel that hardens little, for thin bars, and in strong concrete.",
            "Ein Stab im Verbund fließt nur nahe den Rissen und reißt daher bei einem Bruchteil seiner eigenen "
            "Dehnung. Dieser ist klein bei wenig verfestigendem Stahl, bei dünnen Stäben und in festem Beton.",
        ),
        _REPRODUCED,
        [family],
        lambda edition: [page(edition)],
    )


def capacity(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "phi_adm",
        "φ_{adm}",
        ("the plastic rotation of a hinge at failure", "die plastische Rotation eines Gelenks beim Bruch"),
        "mrad",
    )
    x = Series(
        Quantity(
            "xi_u", "x_{u}/*d*", ("the zone at failure, with mean values", "die Druckzone beim Bruch, mit Mittelwerten")
        ),
        (0.02, 0.45),
    )
    strains = Series(
        Quantity("e_cu", "ε_{cu}", ("the crushing strain", "die Bruchstauchung"), "‰"),
        tuple(sorted({3.5, model.e_cu})),
        stepped=True,
    )
    spacings = Series(terms.SPACING, (5.0, 10.0, 15.0, 25.0), stepped=True)
    axes = Series(terms.CONCRETE, options.concrete), strains, spacings
    family = Family(
        "rotation-capacity",
        result,
        Safer.LESS,
        relations.rotation_capacity,
        model,
        x,
        Series(terms.SHORT_STEEL, options.steel),
        axes,
        terms.FAILURES,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        plots = [
            Plot(
                terms.SPACING.stated(edition, spacing),
                [Layer(family.name, at | {"spacing": spacing})],
                label_at=0.05,
            )
            for spacing in spacings.values
        ]
        block = edition.number(model.concrete(at["concrete"]).block, 1)
        text = edition.say(
            f"x_{{u}} = A_{{s}} f_{{su}}/(0.85 *b* *f*) with *f* = {block} MPa. The hinge is 2 *d* long. Between two "
            "panels, take the lesser value.",
            f"x_{{u}} = A_{{s}} f_{{su}}/(0,85 *b* *f*) mit *f* = {block} MPa. Das Gelenk ist 2 *d* lang. Zwischen "
            "zwei Feldern gilt der kleinere Wert.",
        )
        texts = [
            notes.model_value(edition),
            (edition.say("Entry", "Eingang"), text),
            notes.steels(edition, model, options.steel),
        ]
        return Page(stated(edition, family, at), in_rows(plots, 2), [_SECTION], texts)

    return Form(
        "S4",
        ("Rotation capacity, by a model", "Rotationsvermögen nach Modell"),
        (
            "With a shallow compression zone the bars rupture; with a deep one the concrete crushes. The stroke "
            "shows which. The model can give much more than a code allows.",
            "Bei niedriger Druckzone reißt der Stahl, bei hoher bricht der Beton; die Strichart zeigt, was eintritt. "
            "Das Modell kann weit mehr ergeben, als eine Norm erlaubt.",
        ),
        _REPRODUCED,
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "spacing")],
    )


def usable_load(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "load_share",
        "q_{u}/q_{mech}",
        ("the load at failure over that of the mechanism", "Bruchlast durch Last des Mechanismus"),
    )
    ratio = Quantity(
        "steel_ratio",
        "A_{s,B}/A_{s,F}",
        ("the steel at the support over that in the span", "Stütz- durch Feldbewehrung"),
    )
    family = Family(
        *(
            "usable-load",
            result,
            Safer.LESS,
            relations.usable_load,
            model,
            Series(terms.SLENDERNESS, (10.0, 40.0)),
            _RHO,
        ),
        pages=(
            Series(terms.CONCRETE, options.concrete),
            Series(ratio, options.steel_ratio, stepped=True),
            Series(terms.STEEL, options.steel),
        ),
        regimes=(
            Regime("support", ("the support fails", "die Stütze versagt")),
            Regime("span", ("the span fails", "das Feld versagt"), stroke=3),
        ),
        fixed={"d_h": options.d_h},
        seconds_a_point=1e-4,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        plots = [plot._replace(from_zero=False, shares_scale=False) for plot in _by_steel(edition, options, family, at)]
        beam = edition.say(
            "Two equal spans under uniform load, cracked throughout; ρ is that of the span. q_{mech} = [4 M_{F} + 2 "
            "M_{B} + 4 (M_{F}^{2} + M_{F} M_{B})^{1/2}]/*l*^{2}, with both moments at failure, from chart S1.",
            "Zwei gleiche Felder unter Gleichlast, durchgehend gerissen; ρ gilt im Feld. q_{mech} = [4 M_{F} + 2 "
            "M_{B} + 4 (M_{F}^{2} + M_{F} M_{B})^{1/2}]/*l*^{2}, mit beiden Bruchmomenten nach Tafel S1.",
        )
        texts = [
            notes.model_value(edition),
            (edition.say("Beam", "Träger"), beam),
            notes.hinge(edition, model, at["concrete"], options.d_h),
            notes.steels(edition, model, options.steel),
        ]
        return Page(stated(edition, family, at), in_rows(plots, 2), [terms.TWO_SPANS, _SECTION], texts)

    return Form(
        "S5",
        ("Usable plastic load, by a model", "Nutzbare Traglast nach Modell"),
        (
            "How much of the load of the full mechanism a beam reaches before a hinge runs out of rotation. Slender, "
            "lightly reinforced slabs with steel of class A fall well short.",
            "Welchen Anteil der Traglast des vollen Mechanismus ein Träger erreicht, bevor ein Gelenk sein "
            "Rotationsvermögen erschöpft. Schlanke, schwach bewehrte Platten mit Stahl der Klasse A bleiben deutlich "
            "darunter.",
        ),
        (
            "Reproduces the closed form of Gitz (2025), with two of its slips corrected. Unequal steel has no "
            "published value.",
            "Trifft die geschlossene Lösung bei Gitz (2025), nach Berichtigung zweier Rechenfehler. Für ungleiche "
            "Bewehrung gibt es keinen veröffentlichten Wert.",
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "steel")],
    )


def deflection(options: Options, model: PlasticModel) -> Form:
    result = Quantity(
        "w_ratio",
        "*w*/w_{I}",
        ("the deflection over that without cracks", "die Durchbiegung, bezogen auf die ungerissene"),
    )
    x = Series(
        Quantity(
            "level",
            "M_{el}/M_{r}",
            ("the greatest elastic moment over the cracking moment", "größtes elastisches Moment durch Rissmoment"),
        ),
        (0.5, 5.0),
    )
    axes = Series(terms.CONCRETE, options.concrete), terms.LOAD, Series(terms.SYSTEM, SYSTEMS)
    family = Family(
        "deflection",
        result,
        Safer.MORE,
        relations.deflection,
        model,
        x,
        _RHO,
        axes,
        terms.STAGES,
        {"d_h": options.d_h},
        seconds_a_point=1e-4,
    )

    def page(edition: Edition, at: dict[str, Any]) -> Page:
        rows = [
            [Plot(terms.SYSTEM.label(edition, system), [Layer(family.name, at | {"system": system})])]
            for system in SYSTEMS
        ]
        beam = edition.say(
            "Short-term deflection at midspan; equal spans, all loaded; the same ρ in span and at support. M_{r} = "
            "f_{ct} *b* *h*^{2}/6, f_{ct} = 0.3 f_{cc}^{2/3}. The moments redistribute as the beam cracks. A line "
            "ends at first yield.",
            "Kurzzeitdurchbiegung in Feldmitte; gleiche Felder, alle belastet; gleiches ρ in Feld und Stütze. M_{r} "
            "= f_{ct} *b* *h*^{2}/6, f_{ct} = 0,3 f_{cc}^{2/3}. Die Momente lagern sich mit der Rissbildung um. Eine "
            "Linie endet bei Fließbeginn.",
        )
        texts = [
            notes.model_value(edition),
            (edition.say("Beam", "Träger"), beam),
            notes.hinge(edition, model, at["concrete"], options.d_h),
        ]
        return Page(
            stated(edition, family, at),
            rows,
            [BeamSketch(terms.TWO_SPANS.supports, at["load"] == "point", "*l*"), _SECTION],
            texts,
        )

    return Form(
        "S6",
        ("Short-term deflection", "Kurzzeitdurchbiegung"),
        (
            "By how much cracking multiplies the elastic deflection, up to first yield. Creep and shrinkage are not "
            "included.",
            "Um welchen Faktor die Rissbildung die elastische Durchbiegung bis zum Fließbeginn vergrößert. Kriechen "
            "und Schwinden sind nicht enthalten.",
        ),
        (
            "No published value. The lines are the limit of the chain of springs as its bars grow short, and a fine "
            "chain agrees with them.",
            "Kein veröffentlichter Wert. Die Linien sind der Grenzfall der Federkette mit immer kürzeren Stäben; "
            "eine feine Kette stimmt mit ihnen überein.",
        ),
        [family],
        lambda edition: [page(edition, at) for at in combinations(family, "system")],
    )


def _by_steel(edition: Edition, options: Options, family: Family, at: dict[str, Any]) -> list[Plot]:
    return [
        Plot(terms.STEEL.label(edition, name), [Layer(family.name, at | {"steel": name})]) for name in options.steel
    ]
