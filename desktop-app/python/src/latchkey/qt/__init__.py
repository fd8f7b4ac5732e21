"""A ready license dialog for PySide6. It needs the extra `qt`."""

from .dialog import LicenseDialog
from .model import LicenseModel

__all__ = ["LicenseDialog", "LicenseModel"]
