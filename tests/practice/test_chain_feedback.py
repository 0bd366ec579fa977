"""One known change is made to a right chain or matrix, and the feedback must point at it."""

import itertools
import random
import re

import pytest

import relkit as rk
from relkit.parsing.state_text import StateText, read_states, write_states
from relkit.practice import RateMatrix, States
from relkit.practice.exercises import all_exercises
from relkit.practice.models import pairing, states

PAIR = "2 -> 1: 2λ; 1 -> 2: μ; 1 -> 0: λ; 0 -> 1: μ; down: 0"
CRANES = "0->1: 3λ; 1->2: 2λ; 2->3: λ; 1->0: μ; 2->1: 2μ; 3->2: 2μ; down: 2, 3"
HOW_MANY = "How many units can make that move?"


def bank_parts(kind):
    drawn = (each.draw(None)[1] for each in all_exercises().values() if each.is_built_in)
    return [part for problem in drawn for part in problem.parts.values() if type(part) is kind]


def random_chain(chance):
    """Each arrow has a symbol of its own, so that one change has just one explanation."""
    names = [f"s{i}" for i in range(chance.randint(3, 7))]
    pairs = [*itertools.pairwise(names), *(tuple(chance.sample(names, 2)) for _ in names)]
    arrows = {pair: f"{chance.randint(1, 3)}*k{i}" for i, pair in enumerate(pairs)}
    return StateText(names, arrows, names[-chance.randint(1, len(names) - 2) :], names[0])


def arrow_changes(model, sources):
    """Each is its kind, the changed arrows, and the states concerned."""
    arrows = dict(model.arrows)
    for (a, b), rate in model.arrows.items():
        if a not in sources:
            continue
        rest = {pair: x for pair, x in arrows.items() if pair != (a, b)}
        yield "multiplier", rest | {(a, b): f"7*({rate})"}, (a, b)
        yield "rate", rest | {(a, b): f"({rate})*1000/1377"}, (a, b)
        yield "missing", rest, (a,)
        if (b, a) not in arrows:
            yield "reversed", rest | {(b, a): rate}, (b, a)
        elif arrows[b, a] != rate:
            yield "reversed", arrows | {(b, a): rate, (a, b): arrows[b, a]}, (a, b)
        for c in (c for c in model.states if c != a and (a, c) not in arrows):
            yield "misdirected", rest | {(a, c): rate}, (a, c)
            yield "extra", arrows | {(a, c): rate}, (a, c)
    yield "all reversed", {(b, a): rate for (a, b), rate in arrows.items()}, ()


def changes(model, until_failure):
    sources = [s for s in model.states if not (until_failure and s in model.down)]
    for kind, arrows, places in arrow_changes(model, sources):
        yield kind, model._replace(arrows=arrows), places
    for state in model.states:
        down = [s for s in model.states if (s in model.down) != (s == state)]
        yield "down" if state in down else "up", model._replace(down=down), (state,)
    rate = next(iter(model.arrows.values()))
    for state in sources:
        arrows = {**model.arrows, (state, "new"): rate, ("new", state): f"9*({rate})"}
        more = model._replace(states=[*model.states, "new"], arrows=arrows)
        yield "extra state", more, ("new",)


SAYS = {
    "multiplier": "has the wrong rate",
    "rate": "What can cause that move?",
    "missing": "is missing",
    "reversed": "reversed",
    "all reversed": "all reversed",
    "misdirected": "Where does that event lead?",
    "extra": "in one step?",
    "down": "really down",
    "up": "really up",
    "extra state": "one too many",
}


def named(message):
    """The states in the cause, which may be followed by an aside."""
    return set(re.findall("“(.*?)”", message.split("Nothing leads")[0]))


def shuffled(model, chance):
    order = chance.sample(list(model.states), len(model.states))
    arrows = dict(chance.sample(list(model.arrows.items()), len(model.arrows)))
    return write_states(StateText(order, arrows, model.down, model.start or model.states[0]))


def one_of_each(found, chance):
    found = list(found)
    return {change[0]: change for change in chance.sample(found, len(found))}.values()


def test_one_change_to_a_random_chain_is_named():
    chance, seen = random.Random(1), set()
    for _ in range(15):
        model = random_chain(chance)
        part = States("", write_states(model))
        assert part.mark(shuffled(model, chance), {})
        for kind, changed, places in one_of_each(changes(model, False), chance):
            verdict = part.mark(text := shuffled(changed, chance), {})
            if verdict.status == "wrong":
                seen.add(kind)
                assert SAYS[kind] in verdict.message, (write_states(model), text)
                assert named(verdict.message) == set(places), (write_states(model), text)
                assert (HOW_MANY in verdict.message) == (kind == "multiplier")
                assert not re.search(r"k\d", verdict.message)
    assert seen == set(SAYS)


def test_one_change_to_a_chain_of_the_bank_is_pointed_at():
    chance = random.Random(2)
    for part in bank_parts(States):
        model = read_states(part.typed(part.answer))
        assert part.mark(shuffled(model, chance), {})
        for kind, changed, places in one_of_each(changes(model, part.until_failure), chance):
            verdict = part.mark(text := shuffled(changed, chance), {})
            if verdict.status == "wrong":
                assert SAYS[kind] in verdict.message, text
                assert named(verdict.message) == set(places), text


def test_one_change_to_a_matrix_is_pointed_at():
    chance = random.Random(3)
    texts = [write_states(random_chain(chance)) for _ in range(4)]
    made = [RateMatrix("", text, columns=i % 2 == 1) for i, text in enumerate(texts)]
    says = {"multiplier": HOW_MANY, "extra": "one step", "reversed": "changed places"}
    for part in [*made, *bank_parts(RateMatrix)]:
        model = read_states(part.answer.text())
        for kind, arrows, places in one_of_each(arrow_changes(model, model.states), chance):
            verdict = part.mark(part.typed(write_states(model._replace(arrows=arrows))), {})
            assert verdict.status == "wrong"
            if kind == "all reversed":
                assert ("wrong side" if len(arrows) > 2 else "changed places") in verdict.message
                continue
            if kind == "multiplier" and not part.symbols:
                kind = "rate"  # a bare number does not show that it counts units
            assert says.get(kind, "Look at the entry") in verdict.message
            assert (HOW_MANY in verdict.message) == (kind == "multiplier")
            assert set(places[:1] if kind == "misdirected" else places) <= named(verdict.message)


@pytest.mark.parametrize(
    ("id", "text", "words"),
    [
        ("warm-transmitter", "0->1: λ+w; 1->0: μ; 1->2: λ; down: 1, 2", "“1” as down"),
        ("warm-transmitter", "0->1: λ+w; 1->0: μ; 1->2: λ; down: 1", "“1” as down"),
        ("warm-transmitter", "0->1: 2λ+w; 1->0: μ; 1->2: λ; down: 2", HOW_MANY),
        ("warm-transmitter", "0->1: λ; 1->0: μ; 1->2: λ; down: 2", "What can cause"),
        ("port-cranes", CRANES + ", 4; 3->4: λ; 4->3: 2μ", "“4” is one too many"),
        ("port-cranes", CRANES.replace("2, 3", "3"), "“2” as an up state"),
        ("port-cranes", re.sub(r"(\d)->(\d)", r"\2->\1", CRANES), "all reversed"),
        ("port-cranes", CRANES.replace("3λ", "0.01"), HOW_MANY),
        ("port-cranes", CRANES.replace("3λ", "μ"), "What can cause"),
        ("port-cranes", re.sub(r"\dλ", "λ", CRANES), HOW_MANY),
        ("port-cranes", "0->1: 3λ; 1->2: 2λ; 2->3: λ; down: 2, 3", "leaves “1” is missing"),
        ("port-cranes", "0->1: 3λ; 1->2: 2λ; 1->0: μ; 2->1: 2μ; down: 2", "in “2” that leads"),
        ("port-cranes", "0->1: λ; 1->0: μ; down: 1", "needs more states"),
        ("port-cranes", CRANES.replace("3λ", "λ") + "; 3->0: μ", "does not behave"),
    ],
)
def test_a_students_slip_gets_a_true_cause(id, text, words):
    assert words in rk.exercise(id, save=False).check(text, part="a").message


@pytest.mark.parametrize("second", ["λ", "2λ"])
def test_a_state_that_the_story_has_is_not_called_extra(second):
    text = f"ok->a: 2λ; ok->b: {second}; a->ok: μ; b->ok: μ; a->x: λ; b->x: λ; x->a: μ; down: x"
    verdict = States("", PAIR).mark(text, {})
    assert "arrows that leave “ok”" in verdict.message


def test_a_state_put_in_between_is_named():
    text = "a->b: 2λ; b->a: μ; b->c: 5λ; c->d: λ; d->b: μ; c->b: 3μ; down: d"
    assert States("", PAIR).mark(text, {}).highlight == ("b", "c")


@pytest.mark.parametrize("equal", [True, False])
def test_32_states_are_marked_with_limited_work(equal, monkeypatch):
    searches = []

    def recorded(*arguments):
        searches.append(pairing.Search(*arguments))
        return searches[-1]

    def text(arrows):
        lines = [f"s{a} -> s{b}: {rate}" for (a, b), rate in arrows.items()]
        return "\n".join([*lines, "down: s31"])

    monkeypatch.setattr(states, "Search", recorded)
    cube = {
        (state, state ^ 1 << unit): (20 if state >> unit & 1 else 1) + (0 if equal else unit)
        for state in range(32)
        for unit in range(5)
    }
    part = States("", text(cube))
    assert part.mark(text(cube), {})
    assert part.mark(text(cube | {(15, 31): 77}), {}).highlight == ("s15",)
    assert searches[-1].work < pairing.MOST_WORK / 2
    late = cube | {(15, 31): 77, (31, 0): 5}
    assert "does not behave" in part.mark(text(late), {}).message
    assert all(search.work < 1.1 * pairing.MOST_WORK for search in searches)
