"""Counts words for free, and ranks them with a license. Put your server's latchkey.properties beside this file."""

import sys
from collections import Counter
from pathlib import Path

from PySide6.QtWidgets import QApplication, QLabel, QPlainTextEdit, QPushButton, QVBoxLayout, QWidget

from latchkey import Config, Latchkey, cli
from latchkey.qt import LicenseDialog, LicenseModel


class Window(QWidget):
    def __init__(self, latchkey: Latchkey) -> None:
        super().__init__()
        self.setWindowTitle("Word count")
        self.latchkey = latchkey
        self.editor, self.result, license_button = QPlainTextEdit(), QLabel(), QPushButton("License…")
        layout = QVBoxLayout(self)
        for widget in (self.editor, self.result, license_button):
            layout.addWidget(widget)
        license_button.clicked.connect(LicenseDialog(latchkey, self).show)
        LicenseModel(latchkey, self).status_changed.connect(self.count)
        self.editor.textChanged.connect(self.count)
        self.count()

    def count(self) -> None:
        words = [word for word in self.editor.toPlainText().lower().split() if word.isalnum()]
        ranking = ", ".join(word for word, _ in Counter(words).most_common(3))
        self.result.setText(
            f"{len(words)} words. " + (f"Most used: {ranking}" if self.latchkey.is_pro else "Pro ranks them.")
        )


def main() -> int:
    config = Config.load(Path(__file__).with_name("latchkey.properties"))
    # Such as `activate CODE`, for administrators' scripts.
    if sys.argv[1:]:
        return cli.main(config=config)
    app = QApplication()
    with Latchkey(config).start() as latchkey:
        window = Window(latchkey)
        window.show()
        return app.exec()


if __name__ == "__main__":
    sys.exit(main())
