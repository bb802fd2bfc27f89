import segno
from reportlab.lib.colors import black, white
from reportlab.platypus import Flowable

_QUIET = 4  # modules of white all round, as the standard asks


class QrCode(Flowable):
    """Drawn as one path, on white so that a stamp across the page cannot spoil it."""

    def __init__(self, text: str, side: float) -> None:
        super().__init__()
        self.width = self.height = side
        self.rows = segno.make(text, error="m", micro=False, mask=2).matrix  # choosing a mask is most of the time

    def draw(self) -> None:
        canvas, module = self.canv, self.width / (len(self.rows) + 2 * _QUIET)
        canvas.setFillColor(white)
        canvas.rect(0, 0, self.width, self.height, stroke=0, fill=1)
        canvas.transform(module, 0, 0, -module, _QUIET * module, self.height - _QUIET * module)
        canvas.setFillColor(black)
        squares = (f"{x} {y} 1 1 re" for y, row in enumerate(self.rows) for x, dark in enumerate(row) if dark)
        canvas.addLiteral(" ".join([*squares, "f"]))
