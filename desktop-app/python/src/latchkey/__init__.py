"""Licensing for a desktop app. Start at `Latchkey`."""

from .client import Latchkey
from .config import Config
from .errors import ConfigError, LatchkeyError
from .status import License, State, Status

__all__ = ["Config", "ConfigError", "Latchkey", "LatchkeyError", "License", "State", "Status"]
