"""A state as text, which is what PySCF's chkfile can hold in place of a CI vector."""

from __future__ import annotations

import base64
import io
import json
import zipfile
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _program

_MARK = b"sjmf-state-"
_FORMAT = b"1:"


def pack(values: Mapping[str, Any], arrays: Mapping[str, NDArray[Any]]) -> NDArray[np.bytes_]:
    """One string, so that the states of several roots stack."""
    file = io.BytesIO()
    np.savez_compressed(file, allow_pickle=False, values=_program.as_yaml(values), **arrays)
    return np.array([_MARK + _FORMAT + base64.b64encode(file.getvalue())])


def is_packed(value: object) -> bool:
    return (
        isinstance(value, np.ndarray) and value.dtype.kind == "S" and value.size > 0 and value.flat[0].startswith(_MARK)
    )


def unpack(text: bytes) -> tuple[dict[str, Any], dict[str, NDArray[Any]]]:
    if not text.startswith(_MARK + _FORMAT):
        raise ValueError("the chkfile's state was written by a later version of SJMF; upgrade, or set mc.ci = None")
    try:
        with np.load(io.BytesIO(base64.b64decode(text[len(_MARK + _FORMAT) :]))) as file:
            arrays = dict(file)
        return json.loads(arrays.pop("values").item()), arrays
    except (ValueError, KeyError, EOFError, zipfile.BadZipFile) as error:
        raise ValueError(f"the chkfile's state is damaged ({error}); set mc.ci = None to start afresh") from None
