"""Changes to other modules, all of which are undone together."""

from __future__ import annotations

import sys
from collections.abc import Callable, MutableMapping, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_MISSING = object()


class Patches:
    def __init__(self) -> None:
        self._undo: list[Callable[[], object]] = []
        self._awaited: dict[str, list[Callable[[Any], None]]] = {}
        self.add_finder(self)

    def on_undo(self, action: Callable[[], object]) -> None:
        self._undo.append(action)

    def undo(self) -> None:
        while self._undo:
            self._undo.pop()()

    def set(self, owner: object, name: str, value: object) -> None:
        old = vars(owner).get(name, _MISSING)
        self.on_undo(lambda: delattr(owner, name) if old is _MISSING else setattr(owner, name, old))
        setattr(owner, name, value)

    def set_item(self, mapping: MutableMapping[str, Any], key: str, value: object) -> None:
        old = mapping.get(key, _MISSING)
        self.on_undo(lambda: mapping.pop(key, None) if old is _MISSING else mapping.update({key: old}))
        mapping[key] = value

    def add_finder(self, finder: Any) -> None:
        sys.meta_path.insert(0, finder)
        self.on_undo(lambda: sys.meta_path.remove(finder) if finder in sys.meta_path else None)

    def when_imported(self, name: str, patch: Callable[[Any], None]) -> None:
        """Patches a module now, or else when it is imported: most scripts never pay for asyncio."""
        if name in sys.modules:
            patch(sys.modules[name])
        else:
            self._awaited.setdefault(name, []).append(patch)

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name not in self._awaited:
            return None
        others = (finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec"))
        spec = next(filter(None, (finder.find_spec(name, path) for finder in others)), None)
        if spec is not None and spec.loader is not None:
            spec.loader = _ThenPatch(spec.loader, self._awaited[name])  # type: ignore[assignment]
        return spec


class _ThenPatch:
    """A loader that patches what another has loaded."""

    def __init__(self, loader: Any, patches: list[Callable[[Any], None]]) -> None:
        self._loader = loader
        self._patches = patches

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        for patch in self._patches:
            patch(module)
