"""Puts a formula into English words, as a lecturer would read it out."""

import re
from collections import deque

from tanktread.viewmodels.document.text.maths import runs_of

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|.", re.DOTALL)
_SIGNS = {
    "equals": "=",
    "plus": "+",
    "minus": "- −",
    "over": "/",
    "times": r"\times × *",
    "dot": r"\cdot",
    "plus or minus": r"\pm",
    "minus or plus": r"\mp",
    "is less than": "<",
    "is greater than": ">",
    "is at most": r"\le \leq",
    "is at least": r"\ge \geq",
    "is much less than": r"\ll",
    "is much greater than": r"\gg",
    "is not equal to": r"\ne \neq",
    "is about": r"\approx \simeq",
    "goes as": r"\sim",
    "is proportional to": r"\propto",
    "is identical to": r"\equiv",
    "tends to": r"\to \rightarrow",
    "implies": r"\Rightarrow",
    "infinity": r"\infty",
    "integral": r"\int \iint",
    "closed integral": r"\oint",
    "product": r"\prod",
    "limit": r"\lim",
    "sine": r"\sin",
    "cosine": r"\cos",
    "tangent": r"\tan",
    "natural log": r"\ln",
    "prime": "'",
    "factorial": "!",
    "and so on": r"\dots \ldots \cdots",
    "open bracket": r"( [ \{ \langle",
    "close bracket": r") ] \} \rangle",
    "bar": r"| \|",
    "": r"\left \right \, \; \: \! \quad \qquad ~ \rm \bf \it \cal",
}
_WORDS = {sign: words for words, signs in _SIGNS.items() for sign in signs.split()}
_POWERS = {"2": "squared", "3": "cubed", "circ": "degrees", "prime": "prime", "times": "star"}
_ACCENTS = {"hat", "widehat", "bar", "overline", "tilde", "widetilde", "dot", "ddot", "vec"}
_UPRIGHT = {"mathrm", "text", "operatorname"}
_WITH_LIMITS = {r"\int", r"\sum", r"\prod"}


def spoken(formula: str) -> str:
    r"""Read `formula`, which has no dollars. ``\frac{v_s}{2}`` gives "v sub s over 2"."""
    return " ".join(_group(deque(_TOKEN.findall(formula))).split()).replace(" ,", ",").strip(",")


def spoken_text(text: str) -> str:
    """Return an author's `text` with each of its formulas in words."""
    return "".join(spoken(run.text) if run.is_maths else run.text for run in runs_of(text))


def _group(tokens: deque[str], end: str = "}") -> str:
    """Consume and read the tokens up to `end`."""
    words = []
    while tokens and tokens[0] != end:
        words.append(_item(tokens))
    _takes(tokens, end)
    return " ".join(words).strip()


def _item(tokens: deque[str]) -> str:
    """Consume and read one sign, one group, or one command with its arguments."""
    token = tokens.popleft()
    name = token[1:] if token.startswith("\\") else ""
    if token == "{":
        return _group(tokens)
    if token == "_":
        return f"sub {_closed(_argument(tokens), 'sub')}"
    if token == "^":
        power = _argument(tokens)
        return _POWERS.get(power, f"to the power {_closed(power, 'power')}")
    if token in _WITH_LIMITS and _takes(tokens, "_"):
        low = _argument(tokens)
        limits = f"from {low} to {_argument(tokens)}" if _takes(tokens, "^") else f"over {low}"
        return f"{_WORDS.get(token, name)} {limits} of"
    if name in ("frac", "dfrac"):
        above, below = _argument(tokens), _argument(tokens)
        if " " in above + below:
            return f"the fraction {above}, over {below}, end of fraction,"
        return f"{above} over {below}"
    if name == "sqrt":
        root = f"root {_group(tokens, ']')}" if _takes(tokens, "[") else "the square root"
        return f"{root} of {_closed(_argument(tokens), 'root')}"
    if name in _ACCENTS:
        return f"{_argument(tokens)} {name.removeprefix('wide')}"
    if name in _UPRIGHT:
        return re.sub(r"\b(\w) (?=\w\b)", r"\1", _argument(tokens))  # its letters make words
    if name.startswith(("math", "boldsymbol")):
        return _argument(tokens)
    return _WORDS.get(token, name.removeprefix("var") or token)


def _argument(tokens: deque[str]) -> str:
    while _takes(tokens, " "):
        pass
    if tokens and tokens[0][0].isdigit() and len(tokens[0]) > 1:  # TeX takes only its first digit
        digits = tokens.popleft()
        tokens.appendleft(digits[1:])
        return digits[0]
    return _item(tokens) if tokens else ""


def _closed(words: str, what: str) -> str:
    """Say where `words` end, if a listener could not tell."""
    return f"{words}, end of {what}," if " " in words.removeprefix("minus ") else words


def _takes(tokens: deque[str], token: str) -> bool:
    """Consume `token` if it comes next, and return whether it did."""
    if found := bool(tokens) and tokens[0] == token:
        tokens.popleft()
    return found
