import pytest

from mainsizer.engine.errors import InputError
from mainsizer.engine.text import decode, guess_note


@pytest.mark.parametrize(
    ("text", "codec", "given"),
    [
        ("Узел1", "cp1251", "Windows-1251"),
        ("Узел1", "cp1251", " 1251"),
        ("水厂", "gbk", "GBK"),
        ("น้ำ", "cp874", "windows-874"),
        ("año", "utf-8", "utf-8-sig"),
        ("node one", "utf-16-be", "UTF-16"),
        ("\ufeffУзел", "utf-8", "cp1251"),
    ],
)
def test_a_given_encoding_reads_the_text_and_writes_the_same_bytes(text, codec, given):
    read, used = decode(text.encode(codec), given)
    assert (read, read.encode(used)) == (text, text.encode(codec))


@pytest.mark.parametrize("given", ["klingon", "base64", "rot13", "a\0", "utf-8"])
def test_a_wrong_encoding_is_refused(given):
    with pytest.raises(InputError, match="encoding"):
        decode("Узел".encode("cp1251"), given)


def test_only_a_guess_is_noted():
    note = guess_note(*decode("id Узел1".encode("cp1251")), "ENCODING")
    assert all(word in note for word in ("Windows-1252", "Óçåë1", "ENCODING"))
    assert guess_note(*decode("id Узел1".encode()), "ENCODING") is None
