"""From a file, compressed or not, to its bytes. Its kind is told by how they begin, never by its name."""

import bz2
import gzip
import io
import lzma
import re
import sys
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from numeric.cli.reading.flags import DataFile
from numeric.limits import MAX_FILE_BYTES

ZIP = b"PK\x03\x04"
_BLOCK = 1 << 24
_FOLDER_OR_HIDDEN = re.compile(r"/$|(^|/)\.[^./]")  # macOS adds hidden files to an archive
_COMPRESSIONS = {"gzip": (rb"\x1f\x8b", gzip), "bzip2": (rb"BZh\d1AY&SY", bz2), "xz": (rb"\xfd7zXZ", lzma)}
_UNREADABLE = {
    rb"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    rb"PK\x03\x04.{26}mimetype": "an OpenDocument file",
    rb"PAR1": "a Parquet file",
    rb"%PDF": "a PDF",
    rb"\$FL[23]|<stata_dta>|MATLAB \S+ MAT-file|RDX\d\n|X\n\0\0": "an SPSS, Stata, MATLAB or R file",
    rb".{257}ustar[ \0]|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd": "a tar, 7z, rar or zstd archive",
}


class _TooLargeError(ValueError):
    """Not to be reported as damage."""


def file_content(source: DataFile) -> bytes:
    if str(source.file) != "-":
        with source.file.open("rb") as file:
            return _within_limit(file.read, source.label, source.file.stat().st_size)
    if sys.stdin is None or sys.stdin.isatty():
        raise ValueError("name a data file, or pipe one in")
    return _within_limit(sys.stdin.buffer.read, source.label)


def unpack(content: bytes, label: str) -> bytes:
    """What a gzip, bzip2, xz or zip file holds. A workbook, or any other file, stays as it is."""
    for kind, (start, module) in _COMPRESSIONS.items():
        if re.match(start, content):
            with damage_reported(f"{kind} file"), module.open(io.BytesIO(content)) as file:
                content = _within_limit(file.read, f"{label}, unpacked,")
    if content.startswith(ZIP) and not content.startswith(b"mimetype", 30):
        with damage_reported(".xlsx workbook or zip file"), zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_size(sum(member.file_size for member in archive.infolist()), f"{label}, unpacked,")
            names = [name for name in archive.namelist() if not _FOLDER_OR_HIDDEN.search(name)]
            if len(names) == 1:
                content = _within_limit(archive.open(names[0]).read, f"{label}, unpacked,")
        if len(names) != 1 and "[Content_Types].xml" not in names:
            raise ValueError(f"{label} holds {len(names)} files; unpack it, and name one")
    for start, kind in _UNREADABLE.items():
        if re.match(start, content, re.DOTALL):
            raise ValueError(f"{label} is {kind}; save the table as CSV, .xlsx or .npy")
    return content


@contextmanager
def damage_reported(kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles that it does not know
            yield
    except (MemoryError, _TooLargeError):
        raise
    except Exception as error:  # zipfile, each decompressor, the XML parser and openpyxl have their own
        raise ValueError(f"the file is not a readable {kind} ({error}); save it again, or as CSV") from None


def _within_limit(read: Callable[[int], bytes], label: str, stated: int = 0) -> bytes:
    _check_size(stated, label)
    blocks, size = [], 0
    while block := read(max(stated, _BLOCK)):
        blocks.append(block)
        _check_size(size := size + len(block), label)
    return b"".join(blocks)


def _check_size(size: int, label: str) -> None:
    if size > MAX_FILE_BYTES:
        raise _TooLargeError(f"{label} is larger than {MAX_FILE_BYTES:,} bytes, which is the limit")
