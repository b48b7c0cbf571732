"""The last steps of a column's page: what it resists in bending and in shear, and how much of that is used."""

from collections.abc import Iterator
from math import hypot, isnan

from atlas.design.designs import Built, Proof
from atlas.design.methods.aci.solving import MAGNIFICATION
from atlas.design.methods.working import Row, plain_row, unit_row
from atlas.design.proof.findings import Findings
from atlas.design.proof.flow import Flow
from atlas.design.words import rounded_up
from atlas.members.checks import MEMBER
from atlas.members.load_case import DEFAULT_METHOD, WHOLE_MEMBER
from atlas.members.shear import webs_of
from atlas.paper.edition import Edition


def resistance_rows(flow: Flow, findings: Findings) -> None:
    edition, say, (check, utilisation, _) = flow.edition, flow.edition.say, findings.proof
    case, units = check.case, check.case.sheet_units
    flow.y -= 1
    flow.rule()
    flow.rows(_of_aci_section(findings, edition) if case.aci else _of_section(findings, edition))
    if findings.working and check.name == MEMBER:
        flow.rows(findings.working.verdict)
    flow.rule()
    if findings.failure:
        flow.rows([plain_row(edition, say("Limit factor on all forces"), [1 / utilisation], 3)])
        label = say("Resistance {symbol} at that limit", symbol="*P*" if case.aci else "N_{Rd}")
        flow.rows([unit_row(edition, label, [(1 if case.aci else -1) * findings.force / utilisation], units.force)])
    label = say("Utilisation") + " N_{Ed}/N_{Rd}" * bool(findings.failure and case.force and not case.aci)
    flow.rows([plain_row(edition, label, [rounded_up(utilisation, 3)], 3)], bold=True)
    if sentences := " ".join(_relation(findings, edition)):
        flow.note(sentences)


def _of_section(findings: Findings, edition: Edition) -> Iterator[Row]:
    say, units, line = edition.say, findings.proof.check.case.sheet_units, findings.resistance
    tip = line.force[0] if findings.force >= 0 else line.force[-1]
    yield unit_row(edition, say("Section, N_{Rd} at *M* = 0"), [-tip], units.force, "strain_limits")
    if not (findings.working and findings.working.verdict and findings.proof.check.name == MEMBER):
        alone = [each.moment_at(findings.force) for each in findings.about_axes]
        yield unit_row(edition, edition.listing(["M_{Rd,y}", "M_{Rd,z}"]), alone, units.moment, "strain_limits")
    yield unit_row(
        edition, say("Section, M_{Rd} at N_{Ed}"), [line.moment_at(findings.force)], units.moment, "strain_limits"
    )
    yield unit_row(edition, say("Resultant M_{Ed}"), [hypot(*findings.moments)], units.moment)


def _of_aci_section(findings: Findings, edition: Edition) -> Iterator[Row]:
    say, units, line = edition.say, findings.proof.check.case.units, findings.resistance
    moment = hypot(*findings.moments)
    yield unit_row(edition, "φP_{n,max}", [line.force[0]], units.force, "axial_strength")
    yield unit_row(edition, say("φM_{n} at P_{u}"), [line.moment_at(findings.force)], units.moment, "stress_block")
    yield unit_row(edition, say("Resultant M_{u}"), [moment], units.moment)
    if strength := findings.strength:
        yield plain_row(edition, say("φ, from the strain in step 3"), strength.phi, 3, "phi")
        yield unit_row(edition, say("φP_{n} at the same *e*"), strength.design * findings.force, units.force)
        yield unit_row(edition, say("φM_{n} at the same *e*"), strength.design * moment, units.moment)


def _relation(findings: Findings, edition: Edition) -> Iterator[str]:
    """Why the utilisation is not the ratio of the two moments."""
    say, (check, utilisation, _) = edition.say, findings.proof
    if findings.failure == MAGNIFICATION:
        yield say("The magnifier reaches its limit there, before the section reaches its strength.")
    elif findings.failure == "stability":
        yield say("The member loses its stability there, which it can do below the section’s resistance.")
    elif findings.failure and check.name == MEMBER and check.case.method in (DEFAULT_METHOD, WHOLE_MEMBER):
        yield say("The member reaches a limit of strain there, with or without creep.")
    elif findings.failure:
        yield say("The section reaches its resistance there.")
    moment, resistance = hypot(*findings.moments), findings.resistance.moment_at(findings.force)
    if not moment:
        return
    if utilisation > 1 or moment <= resistance:
        yield say("The utilisation is not the ratio of the two moments, which would keep the axial force fixed.")
    elif findings.working and findings.working.verdict:
        yield say("The resultant exceeds M_{Rd}, but the code’s rule for two moments decides.")
    elif findings.working and findings.working.plane is not None:
        yield say("The resultant exceeds M_{Rd} of the parabola, but the member has its own law, as step 3 shows.")


def shear_step(flow: Flow, built: Built) -> None:
    """Of the load case that uses it most. Nothing if shear is not checked."""
    edition, say = flow.edition, flow.edition.say
    if not (proof := worst_in_shear(built)) or not (shear := proof.shear):
        return
    case, ways = proof.check.case, shear.ways
    units, webs = case.sheet_units, webs_of(case, built.bars)
    flow.heading(say("Shear"), 5)
    flow.case_name(case.case)
    heads = [say("along {axis}", axis=f"*{axis}*") for axis in "zy"] if len(ways) > 1 else [say("resultant")]
    flow.rows([Row("", heads)])
    flow.rule()
    symbols = ("V_{u}", "φV_{c}", "φV_{n}") if case.aci else ("V_{Ed}", "V_{Rd,c}", "V_{Rd}")
    side = units.side._replace(decimals=1)
    rows = [
        unit_row(edition, "b_{w}", (web.b_w for web in webs), side),
        unit_row(edition, "*d*", (web.d for web in webs), side),
        unit_row(edition, symbols[0], (way.force for way in ways), units.force, "column_shear"),
        unit_row(edition, symbols[1], (way.of_concrete for way in ways), units.force, "shear_of_concrete"),
        unit_row(edition, symbols[2], (way.resistance for way in ways), units.force, "shear_of_links"),
    ]
    if not all(isnan(way.cot_theta) for way in ways):
        rows.insert(-1, plain_row(edition, "cot θ", (way.cot_theta for way in ways), 2, "shear_of_links"))
    flow.rows(rows)
    flow.rule()
    label = say("Utilisation") + " Σ V_{Ed}/V_{Rd}" * (len(ways) > 1 and not case.aci)
    rules = ["biaxial_shear"] * (len(ways) > 1)
    flow.rows([plain_row(edition, label, [rounded_up(shear.utilisation, 3)], 3, *rules)], bold=True)
    remarks = [say("The shear is the slope of the end moments over *l*, with what a sway or a transverse load adds.")]
    if case.aci and any(way.resistance < way.of_concrete for way in ways):
        remarks.append(say("Where the ties are too few to count, only half of φV_{c} does."))
    flow.note(" ".join(remarks))


def worst_in_shear(built: Built) -> Proof | None:
    shears = {at: proof.shear.utilisation for at, proof in enumerate(built.proofs) if proof.shear}
    return built.proofs[max(shears, key=shears.__getitem__)] if shears else None
