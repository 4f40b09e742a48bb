"""Rewrites the short forms that authors of TeX type, which mathtext does not know."""

import re

_SYNONYMS = {
    r"\le": r"\leq",
    r"\ge": r"\geq",
    r"\implies": r"\Longrightarrow",
    r"\iff": r"\Longleftrightarrow",
    r"\lvert": r"\vert",
    r"\rvert": r"\vert",
    r"\lVert": r"\Vert",
    r"\rVert": r"\Vert",
    r"\tfrac": r"\frac",
    r"\bm": r"\boldsymbol",
    r"\mbox": r"\text",
    r"\textrm": r"\text",
    r"\textbf": r"\mathbf",
    r"\textit": r"\mathit",
}
_SIZES = re.compile(r"\\(?:[bB]igg?[lr]?|displaystyle|textstyle)")  # mathtext chooses its own
_FONTS = "mathbf", "mathrm", "mathit", "mathsf", "mathcal", "mathbb", "boldsymbol"
_ARGUMENTS = {rf"\{name}": 1 for name in (*_FONTS, "sqrt", "overline")} | {
    rf"\{name}": 2 for name in ("frac", "dfrac", "binom")
}
_STYLED_WORDS = re.compile(r"\\text(?:bf|it)\{[^{}]*\}")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


def for_mathtext(formula: str) -> str:
    r"""Return the same formula in full, as \frac{1}{2} \leq x for \tfrac12 \le x."""
    # These become fonts of mathematics, in which a bare space is dropped.
    formula = _STYLED_WORDS.sub(lambda words: re.sub(r"\\? ", r"\\ ", words[0]), formula)
    written = []
    awaited = [0]  # the arguments that are still to come, at each depth of braces
    for typed in _TOKEN.findall(formula):
        token = " " if _SIZES.fullmatch(typed) else _SYNONYMS.get(typed, typed)
        if token == "{":
            awaited[-1] = max(awaited[-1] - 1, 0)
            awaited.append(0)
        elif token == "}":
            awaited = awaited[:-1] or [0]
        elif token in _ARGUMENTS:
            awaited[-1] = _ARGUMENTS[token]
        elif token == "[":  # the index of a root
            awaited[-1] = 0
        elif awaited[-1] and token.isspace():
            token = ""
        elif awaited[-1]:
            awaited[-1] -= 1
            token = f"{{{token}}}"
        written.append(token)
    return "".join(written).lstrip()
