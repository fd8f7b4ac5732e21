"""Writes latchkey/_catalog.py from the Java client's message files, which are their one source.

It is a module and not a data file, so that PyInstaller and its kin take it along unasked.
"""

import pprint
import runpy
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUNDLES = {
    "client": "client/src/main/resources/dev/latchkey/client",
    "controls": "controls/src/main/resources/dev/latchkey/controls",
    "cli": "finder/src/main/resources/dev/latchkey/finder/cli",
}


def write():
    parse = runpy.run_path(str(HERE / "src/latchkey/_properties.py"))["parse"]
    catalog = {}
    for bundle, folder in BUNDLES.items():
        files = sorted((HERE.parent / folder).glob("messages_*.properties"))
        if not files:
            raise FileNotFoundError(f"No messages in {HERE.parent / folder}. Build inside a Latchkey checkout.")
        catalog[bundle] = {
            file.stem.removeprefix("messages_").replace("_", "-"): parse(file.read_text("utf-8-sig")) for file in files
        }
    (HERE / "src/latchkey/_catalog.py").write_text(
        f"# Written by make_catalog.py.\nCATALOG: dict[str, dict[str, dict[str, str]]] = {pprint.pformat(catalog)}\n",
        "utf-8",
    )


if __name__ == "__main__":
    write()
