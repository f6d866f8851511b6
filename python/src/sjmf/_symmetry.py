"""Point-group symmetry in orbitals that are local, so that each operation permutes them with signs."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._active_space import Array, Integrals

# Integrals that the symmetry forbids are noise up to this size, in Eh.
_FORBIDDEN = 1e-4
_LOCALISING_ROUNDS = 6
# PySCF's numbers of the irreducible representations of D2h and its subgroups multiply by exclusive or.
_IRREPS = 8


def count_determinants(labels: NDArray[np.int64], electrons: tuple[int, int], irrep: int) -> int:
    """How many there are of one irreducible representation."""
    strings = [[0] * _IRREPS for _ in range(len(labels) + 2)]
    strings[0][0] = 1
    for label in labels:
        for count in range(len(labels), 0, -1):
            for each in range(_IRREPS):
                strings[count][each] += strings[count - 1][each ^ label]
    if not all(0 <= count <= len(labels) for count in electrons):
        return 0
    return sum(strings[electrons[0]][each] * strings[electrons[1]][each ^ irrep] for each in range(_IRREPS))


@dataclass(frozen=True, eq=False)
class Irrep:
    """The symmetry of the states that are sought, with that of each active orbital, by PySCF's numbers.

    In a linear molecule the last digit is the number in D2h or C2v, and the digits before it count |Lz| in twos.
    """

    orbsym: NDArray[np.int64]
    wfnsym: int
    linear: bool

    @staticmethod
    def from_pyscf(orbsym: Any, wfnsym: int | str | None, group: str | None, electrons: tuple[int, int]) -> Irrep:
        """Without `wfnsym`, that of the determinant of the first orbitals."""
        from pyscf import symm

        if orbsym is None:
            raise ValueError(
                "wfnsym needs the orbitals' symmetries: build the molecule with symmetry=True, or set orbsym"
            )
        if group == "SO3":
            raise NotImplementedError("sjmf.Solver cannot select a symmetry of SO3; give the atom symmetry='D2h'")
        labels = np.array(orbsym, dtype=np.int64)
        linear = group in ("Dooh", "Coov")
        if isinstance(wfnsym, str):
            if group is None:
                raise ValueError(f"wfnsym = {wfnsym!r} needs the point group: set the solver's mol, or give a number")
            try:
                wfnsym = symm.irrep_name2id(group, wfnsym)
            except (KeyError, ValueError, RuntimeError):
                raise ValueError(f"wfnsym = {wfnsym!r} is no irreducible representation of {group}") from None
        elif wfnsym is None:
            unpaired = labels[min(electrons) : max(electrons)]
            wfnsym = int(np.bitwise_xor.reduce(unpaired % 10))
            if linear:
                wfnsym += 10 * (abs(sum(symm.basis.linearmole_irrep2momentum(each) for each in unpaired)) // 2)
        number = int(wfnsym)
        if number < 0 or number % 10 >= _IRREPS or (number >= 10 and not linear):
            raise ValueError(f"wfnsym = {wfnsym} is the number of no irreducible representation of {group}")
        return Irrep(labels, number, linear)

    def count(self, electrons: tuple[int, int]) -> int:
        return count_determinants(self.orbsym % 10, electrons, self.wfnsym % 10)

    def cleaned(self, integrals: Integrals) -> Integrals:
        """The integrals without the noise that breaks the symmetry."""
        if len(self.orbsym) != len(integrals.h1):
            raise ValueError(f"orbsym has {len(self.orbsym)} entries, for {len(integrals.h1)} active orbitals")
        pairs = np.bitwise_xor.outer(self.orbsym % 10, self.orbsym % 10)
        kept = Integrals(integrals.h1 * (pairs == 0), integrals.h2 * np.equal.outer(pairs, pairs))
        if kept.distance(integrals) > _FORBIDDEN:
            raise ValueError(
                "the integrals lack the symmetry of orbsym; for new active orbitals set fcisolver.orbsym = None"
            )
        return kept

    def local_orbitals(self, integrals: Integrals) -> Array:
        """Sums and differences of the pairs that gain most by it, localised further within the symmetry."""
        rotation = np.eye(len(self.orbsym))
        for p, q in max((self._pairs(integrals, product) for product in range(1, _IRREPS)), key=lambda x: x[0])[1]:
            rotation[np.ix_([p, q], [p, q])] = np.array([[1, 1], [1, -1]]) / np.sqrt(2)
        operations = [(signs, np.rint(rotation.T * signs @ rotation)) for _, signs in self._generators()]
        for _ in range(_LOCALISING_ROUNDS):
            rotation = integrals.relocalized(rotation)
            for signs, permutation in operations:
                rotation = (rotation + signs[:, None] * rotation @ permutation) / 2
        left, _, right = np.linalg.svd(rotation)
        return np.asarray(left @ right)

    def projection(self, rotation: Array, electrons: tuple[int, int]) -> dict[str, Any] | None:
        """The `symmetry` option in these orbitals: empty if none is needed, and None if they are not permuted."""
        target = (self.wfnsym % 10) ^ (sum(electrons) % 2 * int(self.orbsym[0] % 10))
        generators, characters = [], []
        for bit, signs in self._generators():
            matrix = rotation.T * signs @ rotation
            if abs(matrix - np.rint(matrix)).max() > 1e-7:
                return None
            images = abs(matrix).argmax(axis=0)
            generators.append(
                {"permutation": images.tolist(), "signs": np.rint(matrix.sum(axis=0)).astype(int).tolist()}
            )
            characters.append(-1 if target & bit else 1)
        return {"generators": generators, "characters": characters} if generators else {}

    def has_angular_momentum(self, integrals: Integrals, rdm1: Array, rdm2: Array) -> bool:
        """Whether a state has the |Lz| of `wfnsym`. The projection tells that only modulo two."""
        turn = self._axial_turn(integrals) if self.linear else None
        if turn is None:
            return True
        square = -np.einsum("pq,rs,pqrs", turn, turn, rdm2, optimize=True) - np.vdot(turn @ turn, rdm1)
        wanted = _angular_momentum(self.wfnsym)
        return bool(abs(np.sqrt(max(square, 0)) - wanted) < 1)

    def _generators(self) -> list[tuple[int, Array]]:
        """Independent operations, as a bit and a sign for each orbital. A common sign only counts the electrons."""
        relative = (self.orbsym % 10) ^ (self.orbsym[0] % 10)
        found, used = [], 0
        for bit in (1, 2, 4):
            if len(set(relative & (used | bit))) > len(set(relative & used)):
                used |= bit
                found.append((bit, np.where(relative & bit, -1.0, 1.0)))
        return found

    def _pairs(self, integrals: Integrals, product: int) -> tuple[float, list[tuple[int, int]]]:
        """Disjoint pairs of orbitals whose symmetries have this product, and their gain in the sum of (pp|pp)."""
        g = integrals.h2
        gains = {
            (p, q): g[p, q, p, q] - (g[p, p, p, p] + g[q, q, q, q] - 2 * g[p, p, q, q]) / 4
            for p, q in itertools.combinations(range(len(g)), 2)
            if (self.orbsym[p] % 10) ^ (self.orbsym[q] % 10) == product
        }
        pairs: list[tuple[int, int]] = []
        for pair in sorted(gains, key=lambda each: -round(gains[each], 8)):
            if gains[pair] > 0 and not set(pair) & set(itertools.chain(*pairs)):
                pairs.append(pair)
        return sum(gains[pair] for pair in pairs), pairs

    def _axial_turn(self, integrals: Integrals) -> Array | None:
        """i Lz, as the turn between partner orbitals that changes the integrals least; None without partners."""
        momenta = np.array([_angular_momentum(each) for each in self.orbsym])
        off_axis = np.flatnonzero(momenta)
        labels = self.orbsym[off_axis]
        h1, h2 = integrals.h1[np.ix_(off_axis, off_axis)], integrals.h2[np.ix_(*[off_axis] * 4)]
        turns, changes = [], []
        for p, q in itertools.combinations(range(len(labels)), 2):
            if labels[p] ^ labels[q] == 1:
                turn = np.zeros_like(h1)
                turn[p, q], turn[q, p] = 1, -1
                change = np.tensordot(turn, h2, axes=1)
                change += change.transpose(1, 0, 2, 3)
                turns.append(turn)
                changes.append(np.append(turn @ h1 - h1 @ turn, change + change.transpose(2, 3, 0, 1)))
        if not turns:
            return None
        least = np.tensordot(np.linalg.eigh(np.inner(changes, changes))[1][:, 0], turns, axes=1)
        full = np.zeros_like(integrals.h1)
        full[np.ix_(off_axis, off_axis)] = least * momenta.max() / np.linalg.norm(least, 2)
        return full


def _angular_momentum(irrep: int) -> int:
    return int(irrep // 10 * 2 + (irrep % 10 in (2, 3, 6, 7)))
