"""The dialog's look, which matches the JavaFX controls'."""

from string import Template

_COLORS = {
    # name: (light, dark)
    "page": ("#ffffff", "#0d1117"),
    "subtle": ("#f6f8fa", "#161b22"),
    "hover": ("#eaeef2", "#262c36"),
    "border": ("#d0d7de", "#3d444d"),
    "text": ("#24292f", "#e6edf3"),
    "muted": ("#57606a", "#9198a1"),
    "link": ("#2563eb", "#60a5fa"),
    "focus": ("#1e40af", "#93c5fd"),
    "chosen": ("#eff6ff", "#14213d"),
    "good": ("#116329", "#56d364"),
    "good_back": ("#dafbe1", "#12261e"),
    "caution": ("#7d4e00", "#e3b341"),
    "caution_back": ("#fff8c5", "#272115"),
    "problem": ("#b3202c", "#ff7b72"),
    "problem_back": ("#ffebe9", "#2d1619"),
}

_SHEET = Template("""
QDialog, QScrollArea, #content { background: $page; border: none; }
QWidget { color: $text; font-size: 14px; }
QLabel { background: transparent; }
#footer { background: $subtle; }
[role="heading"] { font-size: 20px; font-weight: bold; }
[role="strong"] { font-weight: bold; }
[role="muted"] { color: $muted; }
[role="small"] { color: $muted; font-size: 12px; }
[role="struck"] { color: $muted; text-decoration: line-through; }
[role="rule"] { background: $border; }
[role="card"] { border: 1px solid $border; border-radius: 6px; }
[role="card"][chosen="true"] { border-color: $link; background: $chosen; }
[role="badge"] { border-radius: 10px; padding: 3px 10px; font-size: 13px; }
[role="notice"] { border-radius: 6px; padding: 10px; }
[tone="good"] { color: $good; background: $good_back; }
[tone="caution"] { color: $caution; background: $caution_back; }
[tone="problem"] { color: $problem; background: $problem_back; }
QLineEdit, QPlainTextEdit {
  background: $page; border: 1px solid $border; border-radius: 5px; padding: 7px 9px;
  selection-background-color: #2563eb; selection-color: white; placeholder-text-color: $muted;
}
QLineEdit:focus, QPlainTextEdit:focus { border-color: $link; }
QLineEdit[readOnly="true"], QPlainTextEdit { background: $subtle; }
[role="code"] { font-family: Consolas, Menlo, "DejaVu Sans Mono", monospace; font-size: 16px; }
QPushButton { background: $subtle; border: 1px solid $border; border-radius: 5px; padding: 7px 16px; outline: none; }
QPushButton:hover { background: $hover; }
QPushButton[role="main"] { background: #2563eb; border-color: #2563eb; color: white; }
QPushButton[role="main"]:hover { background: #1d4ed8; }
QPushButton[role="danger"] { background: transparent; border-color: $problem; color: $problem; }
QPushButton[role="danger"]:hover { background: $problem_back; }
QPushButton[role]:focus { border: 2px solid $focus; padding: 6px 15px; }
QPushButton[role]:disabled { color: $muted; background: $subtle; border-color: $border; }
QPushButton[role="link"] { background: transparent; border: none; padding: 4px 0; color: $link; }
QPushButton[role="link"]:hover, QPushButton[role="link"]:focus {
  text-decoration: underline; border: none; padding: 4px 0;
}
QRadioButton, QCheckBox { spacing: 7px; }
QRadioButton::indicator { width: 14px; height: 14px; border: 1px solid $muted; }
QRadioButton::indicator { border-radius: 8px; }
QRadioButton::indicator:checked {
  width: 6px; height: 6px; border: 5px solid #2563eb; background: white;
}
QProgressBar { border: none; background: $page; }
QProgressBar::chunk { background: #2563eb; }
""")


def style_sheet(dark: bool) -> str:
    return _SHEET.substitute({name: shades[dark] for name, shades in _COLORS.items()})
