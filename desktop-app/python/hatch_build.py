"""Puts the messages into every wheel and source archive."""

import runpy
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CatalogHook(BuildHookInterface):
    def initialize(self, version, build_data):
        # A source archive has the catalog already, and no Java sources to make it from.
        if not Path(self.root, "PKG-INFO").exists():
            runpy.run_path(str(Path(self.root, "make_catalog.py")))["write"]()
