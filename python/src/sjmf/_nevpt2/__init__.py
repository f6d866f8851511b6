"""Strongly contracted NEVPT2 on a sampled state. docs/nevpt2.md has the method."""

from ._driver import SecondOrder, nevpt2

__all__ = ["SecondOrder", "nevpt2"]
