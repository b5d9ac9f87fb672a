"""The `virtual_panel` fixture."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Generator, Iterator
from typing import Any

import pytest

from . import _active
from ._panel import VirtualPanel

_PANELS = pytest.StashKey[list[VirtualPanel]]()


@pytest.fixture
def virtual_panel(request: pytest.FixtureRequest) -> Iterator[Callable[..., VirtualPanel]]:
    """Call it as `epdsim.VirtualPanel`. The panel stands in for the hardware until the end of the test."""
    panels = request.node.stash.setdefault(_PANELS, [])
    with contextlib.ExitStack() as opened:

        def open_panel(*arguments: Any, **options: Any) -> VirtualPanel:
            opened.close()
            panel = opened.enter_context(VirtualPanel(*arguments, **options))
            panels.append(panel)
            return panel

        yield open_panel


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report(collector: pytest.Collector) -> Iterator[None]:
    """Drivers claim pins as they are imported, so a file that uses the fixture is imported on a board."""
    uses_fixture = isinstance(collector, pytest.Module) and b"virtual_panel" in collector.path.read_bytes()
    needs_board = uses_fixture and _active.board is _active.ABSENT
    with VirtualPanel("GDEY0213B74") if needs_board else contextlib.nullcontext():
        yield


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    """A wrong picture usually has a finding that explains it."""
    report = (yield).get_result()
    if report.when == "call" and report.failed:
        findings = [str(finding) for panel in item.stash.get(_PANELS, []) for finding in panel.findings()]
        if findings:
            report.sections.append(("epdsim findings", "\n\n".join(findings)))
