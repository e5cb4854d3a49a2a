"""Translates finished English text by catalogues, so that a method is written only once.

A catalogue is `translations/LANGUAGE/*.toml` in a plugin's top package, or in pilecheck itself.
Each key is English, with `{}` for each part that varies; its value has `{0}`, `{1}` and so on.
"""

import re
import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, reduce
from pathlib import Path

from pilecheck._kernel.errors import PilecheckError

ENGLISH = "en"
_STOP = r"(?<=[.。])(?<!\b[Ee]q\.)(?<!\beqs\.)(?<!\bp\.)(?<!\bal\.)(?<![Ff]ig\.)(?<!\bNo\.) "
#: Between the items of a list.
_JOINTS = {
    ": ": "：",
    "; ": "；",
    ", or ": "，或",
    ", ": "、",
    " and ": "及",
    " or ": "或",
    " / ": " / ",
}
#: What is the same in every language: keys and symbols, cited authors, units and functions.
_NEUTRAL = (
    r"[\w\]]+(?:[._]\w+|\[\d+\])+|(?:[A-Z][^\W\d]+(?:, | & |-| et al\.)?)+(?= \(?\d{4}\b)"
    r"|\b(?:mm|cm|ft|tf|kip|[kpt]s[fi]|k?gf|kg|[pt]c[fi]|deg|rad|sin|cos|tan|exp|ln|log|max|min)(?![a-z])"
)
_WORD = re.compile(r"\b(?:[a-z]{2}|[A-Z][a-z]{2}|[A-Z]{4}|(?:A[nst]|By|I[fnst]|No|O[fnr]|To)\b)")
_MOST_NESTING = 12


@cache
def catalogue(package: Path, language: str) -> dict[str, str]:
    entries: dict[str, str] = {}
    for path in sorted((package / "translations" / language).glob("*.toml")):
        try:
            found = tomllib.loads(path.read_text("utf-8-sig"))
        except (OSError, ValueError) as error:
            raise PilecheckError(f"{path}: cannot read this catalogue ({error}).") from None
        entries |= {key: value for key, value in found.items() if isinstance(value, str)}
    return entries


def any_of(names: Iterable[str]) -> str:
    """A pattern for these names where they stand whole, the longest first."""
    ordered = sorted(filter(None, {*names}), key=lambda name: (-len(name), name))
    return rf"(?<![A-Za-z0-9_-])(?:{'|'.join(map(re.escape, ordered)) or '(?!)'})(?![A-Za-z0-9_-])"


class Translator:
    """A sentence is translated whole, or stays in English. Users' `names` are never translated.

    The parts of a `lenient` entry may stay as they are: its author knows what fills them.
    """

    def __init__(
        self, entries: Mapping[str, str], names: Iterable[str] = (), lenient: Iterable[str] = ()
    ) -> None:
        self._entries, self._names, self._lenient = entries, {*names}, {*lenient}
        self._name = re.compile(any_of(self._names))
        self._neutral = re.compile(rf'(?<!\w)"[^"]*"|{self._name.pattern}|{_NEUTRAL}')
        self._stops = re.compile(f'"[^"]*"|{self._name.pattern}|(?P<stop>{_STOP})')
        self._known: dict[str, str | None] = {}
        # The entry with the most fixed text is the most particular, and is tried first.
        varying = (key for key in entries if "{}" in key and key.replace("{}", ""))
        ordered = sorted(varying, key=lambda key: (-len(key.replace("{}", "")), key))
        self._patterns = [(max(key.split("{}"), key=len), key) for key in ordered]

    def __call__(self, text: str) -> str:
        return joined(said for _, said in self.pieces(text)) if self._entries else text

    def pieces(self, text: str) -> Iterator[tuple[str, str]]:
        """Each longest run of sentences that translates, or sentence that does not, and as said."""
        rest = self.sentences(text)
        while rest:
            for count in range(len(rest), 0, -1):
                run = " ".join(rest[:count])
                if (said := self.whole(run)) is not None:
                    break
            rest = rest[count:]
            space = " " * bool(rest)
            yield run + space, (run if said is None else said) + space

    def sentences(self, text: str) -> list[str]:
        ends = [each.start() for each in self._stops.finditer(text) if each["stop"]]
        return [text[a + 1 : b] for a, b in zip([-1, *ends], [*ends, None], strict=True)]

    def whole(self, text: str, depth: int = 0) -> str | None:
        """None where some English would be left."""
        if self._entries and text not in self._known and depth < _MOST_NESTING:
            self._known[text] = next(self._readings(text, lambda t: self.whole(t, depth + 1)), None)
        return self._known.get(text)

    def _readings(self, text: str, part: Callable[[str], str | None]) -> Iterator[str]:
        """The ways to translate a text, the best first."""
        if text in self._names:
            yield text
        if text in self._entries:
            yield self._entries[text]
        if not re.search("[A-Za-z]{2}", text):
            yield text
        if (other := text[0].swapcase() + text[1:]) in self._entries:
            yield self._entries[other]
        if (inner := text.strip()) != text and (said := part(inner)) is not None:
            yield text.replace(inner, said)
        yield from self.fitting(text, part)
        if len(self.sentences(text)) == 1:
            yield from self._put_together(text, part)

        def or_as_it_is(each: str) -> str | None:
            return part(each) or (each if len(self.sentences(each)) == 1 else None)

        yield from self.fitting(text, or_as_it_is, self._lenient)

    def _put_together(self, text: str, part: Callable[[str], str | None]) -> Iterator[str]:
        """A list of items that each translate, or a text with no English words."""
        for joint, translated in _JOINTS.items():
            for items in (text.split(joint), text.split(joint, 1)) if joint in text else ():
                done = [part(item) or "" for item in items]
                worded = done != items or _WORD.search(joint) or all(map(self._name.match, items))
                if all(done) and worded:
                    yield joined([it for each in done for it in (translated, each)][1:])
        if not _WORD.search(self._neutral.sub(" ", text)):
            yield text
        if text.endswith(".") and (said := part(text[:-1])):
            yield f"{said}。"

    def fitting(
        self, text: str, part: Callable[[str], str | None], among: Iterable[str] | None = None
    ) -> Iterator[str]:
        """Fill in each pattern that fits the text, with what `part` makes of its parts."""
        for key in [key for fixed, key in self._patterns if fixed in text]:
            if among is None or key in among:
                for parts in _parts(key.split("{}"), text, part):
                    yield filled(self._entries[key], parts)


def _parts(fixed: list[str], text: str, part: Callable[[str], str | None]) -> Iterator[list[str]]:
    """Each way in which the text is these fixed pieces with a part between each two."""
    before, after, *others = fixed
    if not (text.startswith(before) and text.endswith(fixed[-1])):
        return
    text = text[len(before) :]
    for end in re.finditer(
        rf"(?={re.escape(after)})" if others else rf"{re.escape(after)}\Z", text
    ):
        found = text[: end.start()]
        # The user's words: in quotes, or in a key such as soils.NAME.
        quoted = before.endswith('"') and '"' not in found
        kept = quoted or (before.endswith(".") and " " not in found)
        if (said := found if kept else part(found)) is not None:
            rests = _parts(fixed[1:], text[end.start() :], part) if others else [[]]
            yield from ([said, *rest] for rest in rests)


def filled(translation: str, parts: list[str]) -> str:
    places = {f"{{{number}}}": part for number, part in enumerate(parts)}
    return joined(places.get(each, each) for each in re.split(r"(\{\d+\})", translation))


def joined(pieces: Iterable[str]) -> str:
    """Chinese has a space beside Latin letters and digits, and no other."""
    return reduce(_join, pieces, "")


def _join(left: str, right: str) -> str:
    seam = left.rstrip(" ")[-1:] + right.lstrip(" ")[:1]
    if re.search("[、-】（-？]|[一-鿿]{2}", seam) and len(seam) == 2:
        return left.rstrip(" ") + right.lstrip(" ")
    if re.fullmatch("[一-鿿][A-Za-z0-9]|[A-Za-z0-9][一-鿿]", left[-1:] + right[:1]):
        return f"{left} {right}"
    return left + right
