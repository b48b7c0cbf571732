"""Making a site, and using it as a reader does."""

from urllib.parse import urlencode

from tests.conftest import built, command, once

TRIED_CODES = {"en-2004": "both", "en-2004-de": "worse", "en-2023": "both"}
"""With the way of their imperfection. Between them they have each rule for the ends, and lack each."""
CLASSES = ("C30/37", "C35/45", "C40/50")
ATLASES = "".join(
    f"""
[[book]]
kind = "atlas"
name = "{code}"
code = "{code}"
imperfection = "{imperfection}"
concrete = "C35/45"
classes = {list(CLASSES)}
omega = [0, 0.1, 0.3, 0.6, 0.9, 1.3]
slenderness = [8, 17]
slenderness_ratio = [0.6, 1]
cover = [0.12, 0.17]
creep = [0.6, 1.4]
section_cover = [0.12, 0.17]
volume = [{{ layout = "corners", cover_ratio = {[0.6, 1] if code == "en-2004" else [1]} }}, {{ layout = "ring" }}]
trials = 100
draws = 0
"""
    for code, imperfection in TRIED_CODES.items()
)
ATLAS_COLUMN = (
    {"layout": "corners", "h": 40, "b": 30, "d1": 4.5, "concrete": "C30/37"}
    | {"N": 1400, "sense": "compression", "phi_ef": 1}
    | {"l0_about_y": 4, "system_about_y": "braced", "My_top": 90, "My_bottom": 60}
    | {"l0_about_z": 4.5, "system_about_z": "braced", "Mz_top": -30, "Mz_bottom": -30}
)
CATALOGUE_COLUMN = {
    "section": "24 x 50 cm",
    "concrete": "C30/37",
    "l0": 2.8,
    "phi_ef": 2,
    "My": 120,
    "Mz": -15,
    "N": 900,
}


def site_of(factory, name, config, language="en"):
    """The store and the folder of its site."""
    store = built(factory, name, config).store

    def write(folder):
        ran = command("site", store, "--out", folder / "site", "--language", language, "--jobs", 1)
        assert ran.status == 0, ran.err
        return folder / "site"

    return store, once(factory, f"{name}-site-{language}", write)


def answer(page, values):
    """What the open page shows for a case, with the fields that it marks and the link of each chart."""
    return page.evaluate(_ANSWER, urlencode(values))


def typed(page, values):
    for name, value in values.items():
        control = page.locator(f"#{name}")
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(str(value))


def read(page, values):
    """As `answer`, but by the fields and the button."""
    typed(page, values)
    page.get_by_role("button").click()
    page.locator("#result").wait_for()


_ANSWER = """async (address) => {
    const result = document.getElementById("result");
    await new Promise((resolve) => {
        history.replaceState(null, "", "#");
        addEventListener("hashchange", resolve, { once: true });
        location.hash = address;
    });
    while (result.hidden) {
        if (document.querySelector("[aria-invalid=true]")) throw new Error(`refused: ${address}`);
        await new Promise((resolve) => setTimeout(resolve));
    }
    const all = (selector, read) => [...result.querySelectorAll(selector)].map(read);
    const text = (node) => node.textContent.replaceAll("\\u00a0", " ");
    return {
        verdict: text(result.querySelector(".verdict")),
        is_ok: !result.querySelector(".refused"),
        text: text(result),
        cautions: all(".caution", (caution) => text(caution).replace(/^\\S+ /, "")),
        faults: Object.fromEntries(
            [...document.querySelectorAll("[aria-invalid=true]")].map(({ id }) => [
                id, text(document.getElementById(`${id}-fault`)),
            ]),
        ),
        rows: all("tbody tr", (row) => [...row.cells].map(text)),
        charts: Object.fromEntries(all(".chart", (chart) => [chart.dataset.chart, chart.querySelector("a").href])),
    };
}"""
