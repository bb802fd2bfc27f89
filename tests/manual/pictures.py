"""`make pictures`: take the manual's screenshots from a fresh demonstration."""

from io import BytesIO
from tempfile import TemporaryDirectory

import pypdfium2
from PIL import Image, ImageOps
from playwright.sync_api import expect, sync_playwright

from tests import chromium
from tests.manual.pages import ROOT
from tests.processes import call, railops, serving

TRAIN, ROUTE, PILOT = "GOODS 43", "CHZ-5", "Pointsman"
CHECKLIST = f"/stations/GT/checklist/?train={TRAIN}&route={ROUTE}&pilot={PILOT}"
WIDTH, HEIGHT = 1366, 768


def save(name, image):
    """A small palette keeps the file small."""
    few_colours = image.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    few_colours.save(ROOT / f"docs/images/{name}.png", optimize=True)


def capture(name, page_or_element, **options):
    save(name, Image.open(BytesIO(page_or_element.screenshot(**options))))


def top_of_the_page(height):
    return {"x": 0, "y": 0, "width": WIDTH, "height": height}


def signed_in(browser, address, username):
    page = browser.new_page(base_url=address, viewport={"width": WIDTH, "height": HEIGHT}, locale="en-IN")
    page.goto("/")
    page.get_by_label("User name").fill(username)
    page.get_by_label("Password").fill("training")
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("button", name="Sign out")).to_be_visible(timeout=60_000)
    return page


def the_desk(page):
    capture("desk", page)
    for choice in ("Night", "हिन्दी"):
        with page.expect_navigation():
            page.get_by_role("button", name=choice).click()
    capture("night", page)
    page.close()


def a_refusal_and_its_paper(page, api):
    def act(action, **body):
        return api(f"stations/GT/actions/{action}/", {"train": TRAIN, **body})

    def record_point(point, position, secured="clamped"):
        act("record_point", point=point, position=position, secured=secured, by=PILOT)

    for item in ("train_stopped", "line_clear_to_stop"):
        act("confirm", route=ROUTE, item=item)
    record_point("11", "normal")
    page.goto(CHECKLIST)
    capture("checklist", page)

    record_point("12", "reverse")
    record_point("13", "reverse")
    record_point("14", "reverse", secured="none")
    page.set_viewport_size({"width": 820, "height": 1400})
    page.goto(CHECKLIST)
    expect(page.locator(".unmet")).to_have_count(2)  # the README names them
    capture("refused", page.locator("#checklist"))

    record_point("14", "reverse")
    act("advise_gate", gate="LC-12")
    act("gate_closed", gate="LC-12", pn=62, gateman="Gateman LC-12")
    authority = act("issue", route=ROUTE, pilot=PILOT)["authority"]
    sheet = pypdfium2.PdfDocument(api(f"authorities/{authority}/pdf/"))[0].render(scale=1.3).to_pil()
    save("t510", ImageOps.expand(sheet, border=1, fill="grey"))

    page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    page.goto("/stations/GT/books/tsr-CHZ/")
    capture("register", page, clip=top_of_the_page(560))


def the_inspectors_pages(page):
    page.goto("/overview/")
    capture("overview", page)
    page.goto(page.locator("a[href^='/findings/']").first.get_attribute("href"))
    capture("finding", page, clip=top_of_the_page(640))


def the_administrators_pages(page):
    page.goto("/administration/")
    capture("setup", page, clip=top_of_the_page(480))
    page.goto("/administration/layout/")
    page.locator("#text").fill(page.locator("#text").input_value().replace("Goods line", "Goods siding", 1))
    expect(page.locator("#changes")).to_be_visible(timeout=60_000)
    page.evaluate("scrollTo(0, 0); document.querySelector('#text').scrollTop = 0")
    capture("layout", page)


def main():
    with TemporaryDirectory() as data, serving("demo", data) as (address, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium.program(), args=chromium.FLAGS)
        token = railops("token", "gt.sm1", data=data).stdout

        def api(path, body=None):
            return call(address, token, path, body)

        the_desk(signed_in(browser, address, "gt.sm1"))
        the_inspectors_pages(signed_in(browser, address, "inspector"))
        a_refusal_and_its_paper(signed_in(browser, address, "gt.sm1"), api)
        the_administrators_pages(signed_in(browser, address, "admin"))


if __name__ == "__main__":
    main()
