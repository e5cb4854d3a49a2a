"""Notes are written for the person at the keyboard. This words them for the one who signs."""

import re
from collections.abc import Callable, Iterable, Mapping

from pilecheck._output.display import Units
from pilecheck._sheet.language import Translator, any_of, filled, joined
from pilecheck._sheet.vocabulary import label_of

_TABLES = {"soils": "soil", "piles": "pile", "boreholes": "borehole", "load_tests": "load test"}
_KEY = r"[a-z][a-z0-9_]*"
_NUMBER = re.compile(r"\d+(?:[,.]\d+)*")
#: The rest of the sheet does not group digits.
_THOUSANDS = re.compile(r"(?<![\w.,])\d{1,3}(?:,\d{3})+(?= (?:kN|kPa)\b)")
#: An author's own unit, beside which an amount in SI is its definition.
_OWN_UNIT = re.compile(r"\d (?:tf|tsf|kgf)\b")


class Plain:
    """`rewordings` is a catalogue from English to English, of single sentences."""

    def __init__(
        self, rewordings: Mapping[str, str], titles: Mapping[str, str], names: Iterable[str]
    ) -> None:
        self._rewordings, self._titles, names = rewordings, titles, [*names]
        self._reworder = Translator(rewordings, names)
        name, method = any_of(names), rf"{any_of(titles)}(?::{any_of(titles)})?"
        self._names = re.compile(rf'"[^"]*"|「[^」]*」|{name}')
        self._jargon = re.compile(
            rf'(?:(?P<table>{"|".join(_TABLES)})\.(?P<name>"[^"]*"|{name})'
            rf"|methods\.(?P<owner>{method}))(?:\.(?P<of>{_KEY}))*+|{self._names.pattern}"
            rf"|(?<![\w.])(?:(?:slope|search|checks|soils|values)\.|(?=[a-z]{{3,}}_))(?P<key>{_KEY})"
            rf"|(?<!\ba )(?<!\b[Tt]he )(?P<method>{method})",
            re.ASCII,
        )

    def __call__(self, note: str, translate: Translator, units: Units) -> str:
        note = _THOUSANDS.sub(lambda it: it[0].replace(",", ""), note)
        # A sentence that stays in English takes English words.
        said = joined(
            self._in_words(
                self._converted(text, said, units),
                str if translate.whole(text.strip()) is None else translate,
            )
            for text, said in translate.pieces(self.reworded(note))
        )
        return re.sub(r"(?<=\d) kN m(?![A-Za-z/])", " kN·m", said)

    def name_of(self, method: str, say: Callable[[str], str]) -> str:
        if method in self._titles or ":" not in method:
            return say(self._titles[method]) if method in self._titles else method
        fed, feeder = (self.name_of(each, say) for each in method.split(":", 1))
        return joined([fed, say(" ("), feeder, say(")")])

    def reworded(self, note: str) -> str:
        return " ".join(filter(None, map(self._sentence, self._reworder.sentences(note))))

    def _sentence(self, sentence: str) -> str:
        """The name of a part or a load case may stand before it."""
        for start in reversed([0, *(each.end() for each in re.finditer(": ", sentence))]):
            lead, own = sentence[:start], sentence[start:]
            new = self._rewordings.get(own, next(self._reworder.fitting(own, str), None))
            if new is not None:
                return new and lead + new
        return sentence

    def _converted(self, english: str, said: str, units: Units) -> str:
        """A translation's amounts are converted only if they come out as those of the English."""
        if _OWN_UNIT.search(english):
            return said
        wanted, got = (
            units.in_note(self._names.sub(lambda it: it[0].replace(" ", "\0"), each))
            for each in (english, said.replace(" 至 ", " to "))
        )
        if said != english:
            got = got.replace(" to ", " 至 ")
        same = {*_NUMBER.findall(wanted)} <= {*_NUMBER.findall(got)}
        return got.replace("\0", " ") if same and wanted.replace("\0", " ") != english else said

    def _in_words(self, text: str, say: Callable[[str], str]) -> str:
        pieces, end = [], 0
        for match in self._jargon.finditer(text):
            words = self._words(match, say)
            opens = match.start() == 0 and words != match[0]
            pieces += [text[end : match.start()], words[0].upper() + words[1:] if opens else words]
            end = match.end()
        return joined([*pieces, text[end:]])

    def _words(self, match: re.Match[str], say: Callable[[str], str]) -> str:
        if match["table"]:
            name = match["name"].strip('"')
            owner = filled(say(f'{_TABLES[match["table"]]} "{{0}}"'), [name])
        elif method := match["owner"] or match["method"]:
            owner = self.name_of(method, say)
            if re.search(r",| .* .* ", self.name_of(method, str)):  # or it would run on
                owner = joined([say("“"), owner, say("”")])
        else:
            return _label(match["key"], say) if match["key"] else match[0]
        key = match["of"]
        return filled(say("the {0} of {1}"), [_label(key, say), owner]) if key else owner


def _label(key: str, say: Callable[[str], str]) -> str:
    """In running text, where only a name or an abbreviation keeps its capital."""
    if (label := say(label_of(key))) == label_of(key) and say is not str:
        return key  # an English label would leave the sentence half translated
    return re.sub(r"^[A-Z](?!\w+')(?=[a-z])", lambda it: it[0].lower(), label)
