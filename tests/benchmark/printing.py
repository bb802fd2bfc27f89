"""The station's copy of a T/510, beside WeasyPrint setting the same words, table and QR code in the same fonts."""

from collections import Counter
from functools import partial
from html import escape

import segno

from railops import clock, folders
from railops.authorities.sheet_words import STATION_RECORD
from railops.printing.sheets import CheckCode, Sheets
from tests.benchmark.measuring import Ratio, by_turns, milliseconds
from tests.shift import Shift, pdf_pages

CHECK = CheckCode("https://railops.example/check/", "0123-4567-89AB")
FACES = "".join(
    f"@font-face {{font-family: {name}; font-weight: {weight}; "
    f"src: url({(folders.PACKAGE / 'printing/fonts' / f'{name}-{style}.ttf').as_uri()})}}"
    for name in ("NotoSans", "NotoSansDevanagari")
    for style, weight in (("Regular", 400), ("Bold", 700))
)
STYLE = """@page {size: A4; margin: 12mm 20mm} body {font: 9.5pt NotoSans, NotoSansDevanagari; color: #17417e}
p {margin: 3pt 0} .head {text-align: center; font-weight: bold} .right {text-align: right} u {font-weight: bold}
table {border-collapse: collapse; width: 100%; font-size: 7.5pt} td {border: 0.4pt solid; padding: 2pt 3pt}"""


def ours(document):
    paper = Sheets(document, (), CHECK, expected_pages=Counter([STATION_RECORD]))
    paper.copies = [STATION_RECORD]
    return paper.build()


def as_html(document):
    def wording(each):
        runs = "".join(f"<u>{escape(run.text)}</u>" if run.filled else escape(run.text) for run in each.runs)
        return f"<s>{runs}</s>" if each.struck else runs

    headings = (f"{document.railway_hi} / {document.railway}", document.title_hi, document.title, STATION_RECORD)
    qr = segno.make(CHECK.address + CHECK.code, error="m", micro=False, mask=2).svg_inline(scale=2.5)
    rows = ((e.label, e.detail, e.by, clock.hhmm(e.at) if e.at else "", e.entry or "") for e in document.evidence)
    return "".join(
        [
            f"<p class=right><b>Form No. {document.form}<br>Serial No. {document.serial}</b></p>",
            *(f"<p class=head>{escape(heading)}</p>" for heading in headings),
            f"<p>Station <u>{document.station_name}</u><br>Date <u>{clock.day_and_time(document.issued_at)}</u></p>",
            f"<p>To<br>The {document.addressee} <u>{document.train}</u> <s>UP</s> / <u>DOWN</u></p><ol>",
            *(f"<li>{'<p class=head>or</p>'.join(map(wording, clause))}</li>" for clause in document.clauses),
            f"</ol>{qr} Scan to see whether this paper is still live, or give this code: <b>{CHECK.code}</b>",
            f"<p class=right>Signature and stamp of Station Master<br>({document.issued_by})</p>",
            f"<p>{document.acknowledgement}</p><p>Signature of Loco Pilot<br>Date: ____<br>Time: ____</p><table>",
            *(f"<tr>{''.join(f'<td>{escape(str(cell))}</td>' for cell in row)}</tr>" for row in rows),
            "</table>",
        ]
    )


def measure(database):
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    style = CSS(string=FACES + STYLE, font_config=fonts)

    def theirs(document):
        return HTML(string=as_html(document)).write_pdf(stylesheets=[style], font_config=fonts)

    with database.in_use():
        document = Shift().t510().document
    assert [len(pdf_pages(make(document))) for make in (ours, theirs)] == [1, 1]
    times = by_turns(40, *(partial(milliseconds, partial(make, document)) for make in (ours, theirs)))
    yield Ratio("Print one copy with its QR code", *times, "ms", most=0.4)
