"""A program that turns the named variables of a MATLAB 7.3 file into a version 5 one.

Version 7.3 is HDF5, whose library is C and trusts its file. So `mat` runs this in a process of its
own, which may crash or hang at no cost, and checks what comes back as it would any other file.
"""

import contextlib
import io
import sys
from typing import Any

import numpy as np

_MAX_NUMBERS, _MAX_ARRAYS = 1_000_000, 20_000
_FILTERS = {1, 2, 3}  # deflate, shuffle and checksum; others load plug-ins


class _Converter:
    def __init__(self, file: Any) -> None:
        self.file, self.numbers, self.arrays = file, 0, 0

    def members(self, group: Any, names: list[str]) -> dict[str, Any]:
        import h5py

        links = {name: group.get(name, getlink=True) for name in names}
        if any(link and not isinstance(link, h5py.HardLink) for link in links.values()):
            raise ValueError("a link could lead to another file")
        return {name: self.value(group[name]) for name, link in links.items() if link}

    def value(self, item: Any) -> Any:
        import h5py

        self.arrays += 1
        self.numbers += getattr(item, "size", 0)
        if self.numbers > _MAX_NUMBERS or self.arrays > _MAX_ARRAYS:
            raise ValueError("too large")
        if isinstance(item, h5py.Group):
            if "MATLAB_sparse" in item.attrs:
                raise ValueError("sparse")
            return self.members(item, list(item))
        layout = item.id.get_create_plist()
        filters = {layout.get_filter(i)[0] for i in range(layout.get_nfilters())}
        if item.is_virtual or item.external or filters - _FILTERS:
            raise ValueError("its data lie elsewhere")
        if item.attrs.get("MATLAB_empty"):
            return np.zeros((0, 0))
        if h5py.check_ref_dtype(item.dtype):
            references = np.ravel(item[()])
            cells = np.empty((1, len(references)), dtype=object)
            for index, reference in enumerate(references):
                cells[0, index] = self.value(self.file[reference])
            return cells
        if item.dtype.kind not in "biuf":
            raise ValueError("not plain numbers")
        values = np.asarray(item[()], dtype=float).T  # MATLAB stores by columns
        if item.attrs.get("MATLAB_class") in (b"char", "char"):
            return "".join(chr(int(code) & 0x7F) for code in values.ravel()[:100])
        return values


def main() -> None:
    import h5py
    from scipy.io import savemat

    with contextlib.suppress(ImportError, ValueError, OSError):  # Not every system has the limit.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (10**9, 10**9))
    converted: Any = io.BytesIO()
    with h5py.File(io.BytesIO(sys.stdin.buffer.read()), "r") as file:
        savemat(converted, _Converter(file).members(file, sys.argv[1:]), long_field_names=True)
    sys.stdout.buffer.write(converted.getvalue())


if __name__ == "__main__":
    main()
