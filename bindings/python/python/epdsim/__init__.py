"""Runs e-paper scripts and their drivers, unchanged, on a simulated panel.

Run a script with `python -m epdsim --panel NAME script.py`. In a test, use the `virtual_panel` fixture of
pytest, or `with VirtualPanel(NAME) as panel:`.
"""

from . import _native
from ._panel import BoardStopped, Finding, Refresh, Related, VirtualPanel

__all__ = ["BoardStopped", "Finding", "Refresh", "Related", "VirtualPanel"]
__version__: str = _native.VERSION
