"""The public API is documented in NumPy's style, and its examples hold."""

import dataclasses
import doctest
import inspect
import re
from functools import cached_property

import numpy as np
import pytest

import tanktread.physics
from tanktread.ui import plot

EXPORTS = {name: getattr(tanktread.physics, name) for name in tanktread.physics.__all__}
EXPORTS |= {name: getattr(plot, name) for name in plot.__all__}
NAMES = {**vars(tanktread.physics), "np": np, "plot": plot}


def own_classes(cls):
    return [each for each in cls.__mro__ if each.__module__.startswith("tanktread.")]


def function_of(member):
    """The function behind a method or a property; None for plain data."""
    if isinstance(member, property):
        return member.fget
    if isinstance(member, cached_property):
        return member.func
    function = getattr(member, "__func__", member)
    return function if inspect.isfunction(function) else None


def members(cls):
    """The name, function and docstring of each. An override may inherit its docstring."""
    names = {name for each in own_classes(cls) for name in vars(each)}
    for name in sorted(name for name in names if name[0] != "_" or name == "__call__"):
        versions = [function_of(vars(each)[name]) for each in cls.__mro__ if name in vars(each)]
        if versions[0]:
            docs = (each.__doc__ for each in versions if each and each.__doc__)
            yield name, versions[0], next(docs, "")


def public():
    """By name: each class, function, method and property, with its docstring."""
    found = {}
    for name, thing in EXPORTS.items():
        found[name] = thing, inspect.cleandoc(thing.__doc__ or "")
        for _, function, doc in members(thing) if isinstance(thing, type) else ():
            if not doc.startswith("Not public."):
                found[function.__qualname__] = function, inspect.cleandoc(doc)
    return found


PUBLIC = public()
FUNCTIONS = [name for name, (thing, _) in PUBLIC.items() if inspect.isfunction(thing)]
DATACLASSES = [name for name, thing in EXPORTS.items() if dataclasses.is_dataclass(thing)]


def section(doc, *titles):
    """The text under those headings."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", doc, flags=re.MULTILINE)
    texts = dict(zip(parts[1::2], parts[2::2], strict=True))
    return "".join(texts.get(title, "") for title in titles)


def described(text):
    """The names that have a type, and a description on the next line."""
    entries = re.findall(r"^(\w[\w, ]*) : .+\n {4}\S", text, re.MULTILINE)
    return [name for entry in entries for name in entry.split(", ")]


def is_property(name):
    owner, _, member = name.rpartition(".")
    classes = [
        each for thing in EXPORTS.values() if isinstance(thing, type) for each in thing.__mro__
    ]
    return any(
        each.__name__ == owner and isinstance(vars(each)[member], property | cached_property)
        for each in classes
    )


def test_every_kind_of_member_is_found():
    assert {"sweep", "Pose", "Pose.advanced", "SampledStroke.__call__"} <= set(PUBLIC)
    assert {"Solution.field_error", "NecklaceSolution.torques", "Necklace.cost"} <= set(PUBLIC)
    assert not {"Steering.solve", "Solution.flow", "Torus.domain"} & set(PUBLIC)


@pytest.mark.parametrize("name", PUBLIC)
def test_it_has_a_summary_and_an_example_that_holds(name):
    _, doc = PUBLIC[name]
    assert doc, "it has no docstring"
    assert ">>> " in section(doc, "Examples"), "it has no example"
    examples = doctest.DocTestParser().get_doctest(doc, NAMES, name, None, 0)
    assert doctest.DocTestRunner(verbose=False).run(examples).failed == 0


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_describes_its_arguments_and_what_comes_back(name):
    function, doc = PUBLIC[name]
    arguments = [
        each for each in inspect.signature(function).parameters if each not in ("self", "cls")
    ]
    assert described(section(doc, "Parameters")) == arguments
    assert is_property(name) or section(doc, "Returns", "Yields")


@pytest.mark.parametrize("name", DATACLASSES)
def test_a_class_describes_its_arguments_or_its_results(name):
    docs = [inspect.cleandoc(each.__doc__) for each in own_classes(EXPORTS[name])]
    names = {each for doc in docs for each in described(section(doc, "Parameters", "Attributes"))}
    fields = {each.name for each in dataclasses.fields(EXPORTS[name]) if each.name[0] != "_"}
    assert fields <= names
