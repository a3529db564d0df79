"""From bytes to text."""

import codecs
import io
import unicodedata
from collections.abc import Sequence

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = (
    "utf-8",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "mac-roman",
    "gbk",
    "cp932",
    "cp949",
    "big5",
)
_HEAD_BYTES = 1 << 16


def decode(content: bytes, encoding: str | None, names: Sequence[str]) -> str:
    """Decode a file, with every line ending in a line feed.

    Digits and delimiters are the same in every legacy code page, so the choice among them can only change
    the columns' names. The one that spells the requested ``names`` is taken.
    """
    encoding = encoding or _evident_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(
            f"--encoding {encoding!r} is not a known text encoding; try utf-8 or cp1252"
        ) from None
    except UnicodeError as error:
        if encoding:
            raise ValueError(f"the file is not valid {encoding} ({error}); name another --encoding") from None
        text = content.decode(_code_page(content[:_HEAD_BYTES], names), errors="replace")
    if "\r" in text:
        if "\r\r\n" in text[:_HEAD_BYTES]:  # as Python's csv module writes on Windows
            text = text.replace("\r\r\n", "\n")
        text = io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)
    return text.removeprefix("\ufeff").removesuffix("\x1a")  # the last is DOS's end of file


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:_HEAD_BYTES]
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[start::2].count(0) > len(head) / 4 > head[1 - start :: 2].count(0):
            return encoding
    return None


def _code_page(head: bytes, names: Sequence[str]) -> str:
    foreign = [unicodedata.normalize("NFC", name).casefold() for name in names if not name.isascii()]
    if head.startswith(codecs.BOM_UTF8):
        return "utf-8"
    for page in _CODE_PAGES if foreign else ():
        text = head.decode(page, errors="replace").casefold()
        if all(name in text for name in foreign):
            return page
    return "cp1252"
