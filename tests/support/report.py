"""A report read back as sections and rows."""

from xml.etree import ElementTree

from .layers import run

PRICES = "Product,Bore (mm),PN,{}\nPE 63,55.4,10,{}\nPE 110,96.8,10,{}\nPE 180,158.6,10,{}\n"


class Report:
    def __init__(self, folder, algorithm, **parameters):
        self.ran = run(algorithm, OUTPUT_REPORT=str(folder / "report.html"), **parameters)
        html = (folder / "report.html").read_text("utf-8")
        self.page = ElementTree.fromstring(html.replace('<meta charset="utf-8">', ""))
        self.text = " ".join(self.page.itertext())
        cells = self.page.findall(".//table[@class='title']//small")
        self.block = {cell.text: cell.tail.strip() for cell in reversed(cells)}

    def section(self, title):
        return self.page.find(f".//section[h2='{title}']")

    def rows(self, title):
        rows = (
            [" ".join(c.itertext()) for c in r] for r in self.section(title).iterfind(".//tbody/tr")
        )
        return {first: rest for first, *rest in rows}


def prices(folder, heading="Price (£/m)", costs=(5, 12, 30)):
    (folder / "list.csv").write_text(PRICES.format(heading, *costs), "utf-8")
    return str(folder / "list.csv")
