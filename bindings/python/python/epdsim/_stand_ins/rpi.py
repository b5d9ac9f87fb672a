"""Stands in for the package that holds RPi.GPIO."""

__path__: list[str] = []
