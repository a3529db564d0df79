"""A program written against a release keeps working, and gets the same numbers."""

import functools

import pytest

from tests.release import interface
from tests.release.record import CALLS, recorded


def accepts_every_call(now, then):
    """Whether today's arguments take any call that the released ones took, with the same defaults."""
    positional = [argument for argument in then if argument[1].startswith("POSITIONAL")]
    added = [argument for argument in now if argument[0] not in [name for name, *_ in then]]
    return (
        [argument[0] for argument in now[: len(positional)]] == [argument[0] for argument in positional]
        and all(any(new[: len(old)] == old for new in now) for old in then)
        and all(len(argument) == 3 or argument[1].startswith("VAR") for argument in added)
    )


def holds(now, then):
    """Whether a result has all that was recorded. It may have more fields, and its last digits may differ."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == (pytest.approx(then, rel=1e-6, abs=1e-10) if isinstance(then, float) else then)


def test_every_released_name_and_argument_is_still_there():
    now = interface.python_interface()
    assert [name for name, _ in recorded("python") if name not in now] == []
    assert [
        name for name, then in recorded("python") if then and not accepts_every_call(now[name], then)
    ] == []


def test_every_released_flag_is_still_there():
    now, then = interface.flags(), dict(recorded("flags"))
    assert then.keys() - now.keys() == set()
    for flag, was in then.items():
        assert now[flag]["takes_value"] == was["takes_value"], flag
        assert now[flag]["repeats"] >= was["repeats"], flag
    required = {flag for flag, today in now.items() if today["required"]}
    commands = {flag.rsplit(" ", 1)[0] for flag in then}
    assert all(then.get(flag, {}).get("required") for flag in required if flag.rsplit(" ", 1)[0] in commands)


@pytest.mark.parametrize(("name", "then"), recorded("results"), ids=[name for name, _ in recorded("results")])
def test_a_call_that_names_every_option_gives_the_released_result(name, then):
    now = CALLS[name]()
    assert holds(now, then), f"{now} was {then}"


def test_a_renamed_moved_or_newly_required_argument_is_a_break():
    def signature(function):
        return interface.arguments(function)

    accepts = functools.partial(accepts_every_call, then=signature(lambda data, x=None, *, order=2: None))
    assert accepts(signature(lambda data, x=None, y=0, *, weights=None, order=2: None))
    assert not accepts(signature(lambda sample, x=None, *, order=2: None))
    assert not accepts(signature(lambda data, y=0, x=None, *, order=2: None))
    assert not accepts(signature(lambda data, x=None, *, order=1: None))
    assert not accepts(signature(lambda data, x=None, *, weights, order=2: None))
