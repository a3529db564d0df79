"""From text in any encoding to UTF-8."""

import codecs
import re
import unicodedata
from collections.abc import Sequence

from numeric.cli.reading.flags import Request

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {"utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-16": (b"\xff\xfe", b"\xfe\xff")}
_WINDOWS_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254")
_CODE_PAGES = (*_WINDOWS_PAGES, "utf-8", "mac-roman", "gbk", "cp932", "cp949", "big5")
_MARKUP = re.compile(rb"\s{0,100}(\{|\[[{\[\n]|\[ ?-?[\d.]+,|<\?xml|<!|<html)")
_HEAD_BYTES = 1 << 16


def to_utf8(content: bytes, request: Request) -> bytes:
    """A text in UTF-8, with line feeds between its lines.

    Digits and delimiters are the same in every legacy code page, so the choice among them can only change
    the columns' names. The one that spells the requested names is taken.
    """
    label, encoding = request.source.label, request.source.encoding or _evident_encoding(content)
    if encoding or not content.isascii():
        names = [*request.names, *request.usual]
        content = _decoded(content, encoding, names).removeprefix("\ufeff").encode(errors="replace")
    if content.count(b"\0", 0, 4096) > 100:
        raise ValueError(f"{label} is not text; save it as CSV, .xlsx or .npy, or name its --encoding")
    if _MARKUP.match(content):
        raise ValueError(f"{label} looks like JSON or markup; save it as CSV, .xlsx or .npy")
    if b"\r" in content:
        is_doubled = b"\r\r\n" in content[:_HEAD_BYTES]  # as Python's csv module writes on Windows
        content = content.replace(b"\r\r\n" if is_doubled else b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.removesuffix(b"\x1a")  # DOS's end of file


def _decoded(content: bytes, encoding: str | None, names: Sequence[str]) -> str:
    try:
        return content.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"--encoding {encoding!r} is not a known text encoding; try cp1252") from None
    except UnicodeError as error:
        if encoding:
            raise ValueError(f"the file is not valid {encoding} ({error}); name another --encoding") from None
    foreign = [unicodedata.normalize("NFC", name).casefold() for name in names if not name.isascii()]
    heads = {page: content[:_HEAD_BYTES].decode(page, errors="replace").casefold() for page in _CODE_PAGES}
    page = next((page for page, head in heads.items() if all(name in head for name in foreign)), "cp1252")
    return content.decode("utf-8" if content.startswith(codecs.BOM_UTF8) else page, errors="replace")


def _evident_encoding(content: bytes) -> str | None:
    for encoding, marks in _MARKS.items():
        if content.startswith(marks):
            return encoding
    head = content[:_HEAD_BYTES]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) / 4 > head[1 - start :: 2].count(0):
            return encoding
    return None
