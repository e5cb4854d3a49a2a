"""Finds the English on a Chinese page, and the jargon in a note. It knows nothing of catalogues."""

import re
from functools import cache
from html.parser import HTMLParser

import attrs

from pilecheck._kernel.checker.outcomes import plugins_of
from pilecheck._plugins.discovery import discover
from pilecheck._reading.source import source_of

_INLINE = {"b", "i", "a", "span", "small", "tspan"}
_EMPTY = {"br", "col", "meta", "img"}
_UNITS_AND_SYMBOLS = """
    mm cm kN kPa MPa GPa tf kgf gf kg ft kip ksf psi pci tsf tcf deg rad
    sin cos tan tanh atan acos exp ln log max min dz Px Py pilecheck
"""
#: Authors and bodies that methods name without a reference of their own.
_AUTHORS = """
    Bosscher Gray De Beer Carpentier Henry Kézdi Prandtl Peck Palmer Thompson Eurocode openpile
    Akai Barber Breth Converse Fukuoka Hetenyi Imai Ireland Jaky Kubo Labarre Loos Lundgren Ménard
    Mironov Rausch Spangler Takahashi Terzaghi Uto Vesic Watkins Yahagi Yokoyama Yoshida Yoshinaka
    Davis Kaufman Mansur Seed Simpson FHWA CIUC AISC
"""
_SYMBOL = r"[A-Z]{2,3}|[a-z][A-Z]|[A-Z]+[a-z]?[²³]|.*[²³¼½]"
#: A case key, with the value that is typed for it.
_KEY = r"[a-z]\w*(?:\.[\w一-鿿-]+(?: \d+(?=\.))?|\[\d+\])+|[a-z]{3,}_\w+|[a-z]{4,}(?= = [\"{t])"
_JARGON = re.compile(rf'\b(?:{_KEY})(?: = (?:"\w+"|true|{{.*?}}))?', re.ASCII)


class _Texts(HTMLParser):
    """Each block's text, without the references, the inputs as typed, and subscripts."""

    def __init__(self):
        super().__init__()
        self.text, self.hidden = "", [False]

    def handle_starttag(self, tag, attributes):
        classes = (dict(attributes).get("class") or "").split()
        hides = tag in ("head", "style", "sub") or {"reference", "inputs", "listing"} & {*classes}
        self.text += " " if tag in _INLINE else "\n"
        if tag not in _EMPTY:
            self.hidden.append(self.hidden[-1] or bool(hides))

    def handle_endtag(self, tag):
        self.text += " "
        if tag not in _EMPTY:
            self.hidden.pop()

    def handle_data(self, data):
        self.text += "" if self.hidden[-1] else data


def users_words(case):
    source = source_of(case)
    words = [*case.soils, *case.boreholes, *case.piles, *case.load_tests, source.name]
    words += [each.name for each in (*source.files, *case.checks)]
    words += [row.name for each in case.checks for row in getattr(each, "load_cases", ())]
    words += [each.description for each in case.soils.values()]
    return [*words, *(it for it in attrs.astuple(case.project)[:-4] if isinstance(it, str))]


def _without(words, text):
    longest_first = sorted(filter(None, words), key=len, reverse=True)
    any_word = "|".join(map(re.escape, longest_first)) or "(?!)"
    return re.sub(rf"(?<![\w.-])(?:{any_word})(?![\w-])", " ", text, flags=re.ASCII)


@cache
def _allowed():
    cited = (it for each in discover(()).values() for it in each.method.references)
    authors = {word for each in cited for word in re.findall(r"[A-Z][^\W\d]+", each.split("(")[0])}
    return authors | {*_UNITS_AND_SYMBOLS.split(), *_AUTHORS.split()}


def english_left(html, own_words=(), *, keys=False):
    """The blocks of text, figures' labels too, that hold an English word, each with its words.

    `keys` allows case keys outside the inputs too.
    """
    parser, registry = _Texts(), discover(())
    parser.feed(html)
    # The title block and the figures break long texts into lines.
    own = [*own_words, *(word for each in own_words if len(each) > 30 for word in each.split())]
    text = _without([each for each in own if "." in each], parser.text)
    text = _without([*own, *registry, *registry.codes], _JARGON.sub(" ", text) if keys else text)
    text = re.sub(r"\b[0-9a-f]{64}\b|\d in\b", " ", text)
    left = {}
    for block in text.splitlines():
        words = re.findall(r"(?<![\w'])[^\W\d_]{2,}", re.sub("[^\0-ÿ]", " ", block))
        if found := [it for it in words if it not in _allowed() and not re.fullmatch(_SYMBOL, it)]:
            left[" ".join(block.split())] = found
    return left


def jargon_in(note, report):
    """The case keys and method ids in a note."""
    text = re.sub(r'"[^"]*"|「.*?」', '""', note)
    text = _without(users_words(report.case), text)
    ids = (each for each in plugins_of(report) if re.search(rf"(?<![\w-]){each}(?![\w-])", text))
    return [*_JARGON.findall(text), *ids]
