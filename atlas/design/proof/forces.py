"""The second step of a column's page: from the governing combination to its total moments."""

from collections.abc import Iterator
from math import nan

from atlas.design.methods.working import MILLIMETRE, Row, plain_row, unit_row
from atlas.design.proof.findings import Findings
from atlas.design.proof.flow import Flow
from atlas.design.words import word
from atlas.members import moments
from atlas.members.aci_checks import directions_of
from atlas.members.checks import ECCENTRICITY, LIMIT, MEMBER, SPAN
from atlas.members.load_case import LoadCase
from atlas.paper.edition import Edition


def forces_step(flow: Flow, case: LoadCase, findings: Findings | None) -> None:
    """`case` is as the schedule gives it."""
    edition, say, units = flow.edition, flow.edition.say, case.sheet_units
    is_service = case.column.rules.global_safety is not None
    title = say("Governing combination, service loads") if is_service else say("Governing combination, design values")
    flow.heading(title, 2)
    flow.case_name(case.case, "bold")
    flow.rows([Row(_axial_force(case, edition), [say("about {axis}", axis=f"*{axis}*") for axis in "yz"])])
    flow.rule()
    flow.rows(_ends(case, edition))
    if case.is_slender:
        flow.rows(_slenderness(case, findings, edition))
    if not findings:
        return
    check = findings.proof.check
    is_of_member = check.name in (MEMBER, LIMIT)
    if is_service:
        force = f"N_{{Ed}} = γ *N* = {edition.number(-findings.force, 1)} kN"
        label = say("Times γ from here on: {force}", force=force)
        flow.rows([plain_row(edition, label, [check.factor] * 2, 2, "global_safety")])
    if findings.working:
        flow.rows(findings.working.rows)
    if not (is_of_member or case.aci):
        flow.rows(_least_eccentricity(case, edition))
    flow.rule()
    label = f"{'M_{u}' if case.aci else 'M_{Ed}'}: {word(edition, MEMBER if is_of_member else check.name)}"
    rules = ["least_eccentricity"] * (check.name == ECCENTRICITY)
    flow.rows([unit_row(edition, label, findings.moments, units.moment, *rules)], bold=True)
    if remarks := " ".join(_remarks(case, findings, edition)):
        flow.note(remarks)


def _axial_force(case: LoadCase, edition: Edition) -> str:
    unit = case.sheet_units.force
    if case.aci:
        force = f"P_{{u}} = **{edition.number(*unit.of(-case.force))} {unit.name}**"
        return edition.listing([force, f"β_{{dns}} = {edition.number(case.column.beta_dns, 2)}"])
    symbol = "*N*" if case.column.rules.global_safety else "N_{Ed}"
    return f"{symbol} = **{edition.number(*unit.of(case.force))} {unit.name}**"


def _remarks(case: LoadCase, findings: Findings, edition: Edition) -> Iterator[str]:
    """On the steps that the figures above do not show."""
    say, check = edition.say, findings.proof.check
    if findings.working:
        yield from findings.working.remarks
    if check.name not in (MEMBER, LIMIT) and case.is_slender and not case.aci:
        has_imperfection = case.detailing.imperfect_ends and check.name != SPAN
        added = say("The section takes its own moments, and |*N*| θ_{i} l_{0}/2.")
        yield added if has_imperfection else say("The section takes its own moments.")
    if check.name == ECCENTRICITY:
        yield say("One moment at a time is raised to |*N*| e_{0}.")
    has_lost_z = case.about_z.line.greatest and not (check.moments[1] and findings.moments[1])
    if case.column.is_round and (check.is_turned or check.case.planes != case.planes or has_lost_z):
        yield say("The resultant moment is turned to where the ring of bars is weakest.")


def _ends(case: LoadCase, edition: Edition) -> Iterator[Row]:
    say, moment = edition.say, case.sheet_units.moment
    yield unit_row(edition, say("Moment at the top"), (plane.top for plane in case.planes), moment)
    yield unit_row(edition, say("Moment at the bottom"), (plane.bottom for plane in case.planes), moment)
    if case.aci and any(case.aci.storeys):
        factors = (storey.delta_s if storey else nan for storey in case.aci.storeys)
        yield plain_row(edition, say("Sway of the storey") + " δ_{s}", factors, 3, "sway_moments")


def _slenderness(case: LoadCase, findings: Findings | None, edition: Edition) -> Iterator[Row]:
    say, length = edition.say, case.sheet_units.length._replace(decimals=2)
    yield Row(say("System"), [word(edition, plane.system) for plane in case.planes])
    named = " (l0z / l0y)" * case.lengths_by_deflection
    if case.aci:
        directions = directions_of(case)
        yield unit_row(
            edition, say("Effective length") + f" *k* l_{{u}}{named}", (each.length for each in directions), length
        )
        ratios = (each.slenderness(case.column) for each in directions)
        yield plain_row(edition, say("Slenderness") + " *k* l_{u}/*r*", ratios, 1, "short_column")
        limits = (each.slenderness_limit(-case.force) for each in directions)
        yield plain_row(edition, say("Limit of slenderness"), limits, 1, "short_column")
        return
    rules = ["sway_length" if plane.sways else "braced_length" for plane in case.planes if plane.restraint]
    yield unit_row(
        edition, say("Effective length") + f" l_{{0}}{named}", (plane.l0 for plane in case.planes), length, *rules
    )
    yield plain_row(
        edition, say("Slenderness") + " λ = l_{0}/*i*", (moments.slenderness(case, plane) for plane in case.planes), 1
    )
    steel = findings.proof.check.case.given_steel if findings else None
    limits = (moments.slenderness_limit(case, plane, (steel or 0.0) / case.steel_per_omega) for plane in case.planes)
    yield plain_row(edition, say("Limit of slenderness") + " λ_{lim}", limits, 1, "lambda_lim")
    creep = ("effective_creep",) if case.creep else ()
    yield plain_row(edition, say("Effective creep ratio") + " φ_{ef}", [case.column.phi_ef] * 2, 3, *creep)


def _least_eccentricity(case: LoadCase, edition: Edition) -> Iterator[Row]:
    if any(least := [moments.least_eccentricity(case, plane) for plane in case.planes]):
        yield unit_row(edition, edition.say("Least eccentricity") + " e_{0}", least, MILLIMETRE, "least_eccentricity")
