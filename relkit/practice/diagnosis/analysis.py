"""Which other values are right for a numeric part, and which slip gives a wrong one."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from itertools import chain
from typing import Any, ClassVar, NamedTuple

from relkit._base.language import tr
from relkit.parsing.answers import Reading
from relkit.practice.diagnosis import by_hand, from_models, from_working
from relkit.practice.diagnosis.arithmetic import Node, apply
from relkit.practice.diagnosis.causes import NAMES, QUESTIONS, Slip
from relkit.practice.diagnosis.from_models import Measure
from relkit.practice.diagnosis.working import Working, givens, is_same
from relkit.practice.models.base import ModelPart
from relkit.practice.part import Mistake, Part

CROWDING = 0.04
"""The share of the numbers around an answer that may be given a cause, lest one fit by chance."""

TABLE_ERROR, ROUNDING_ERROR = 0.06, 0.02
"""A table, or rounding, that moves the answer by a greater share was too coarse for the job."""

Rule = Callable[[Any], float]


class Setting(NamedTuple):
    """The problem that a part belongs to."""

    statement: str
    diagram: object
    parts: Mapping[str, Part]


class Use(NamedTuple):
    """How the answer comes from a model: it is the ``measure``, or follows from it by ``rule``."""

    measure: Measure
    rule: Rule | None = None

    def on(self, model: Any) -> float:
        return self.rule(self.measure(model)) if self.rule else self.measure(model)


class AnalysedPart(Part):
    """What the analysis needs of a part whose answer is a number. ``Number`` supplies it."""

    is_chance: ClassVar[bool] = False
    is_count: ClassVar[bool] = False
    follows: tuple[str, Rule] | None
    also: Sequence[float]
    setting = Setting("", None, {})
    """A ``Problem`` fills it in. A part that is used alone has only its own question."""

    @cached_property
    def analysis(self) -> "AnswerAnalysis":
        """The values that other right methods give, and the slips that nobody listed."""
        return AnswerAnalysis(self)

    @abstractmethod
    def last_place(self, target: float) -> int: ...

    @abstractmethod
    def all_mistakes(self) -> list[Mistake]: ...


class AnswerAnalysis:
    """It is worked out from the part's working and models, at the first answer that needs it."""

    def __init__(self, part: AnalysedPart) -> None:
        self.part, self.is_chance = part, part.is_chance
        statement, self.diagram, parts = part.setting
        self.others = {label: other for label, other in parts.items() if other is not part}
        self.earlier = dict(_before(part, parts))
        self.numbers = givens(f"{part.question} {statement}")

    @cached_property
    def working(self) -> Working:
        steps: list[Node] = []
        for other in self.earlier.values():
            if isinstance(other, AnalysedPart):
                before = other.analysis.working
                steps += [*before.own, _as_step(before.tree or Node(other.answer))]
        return Working(self.part, self.numbers, steps)

    @cached_property
    def _number_rules(self) -> dict[str, Rule]:
        """How the answer follows from each earlier number that the working uses."""
        tree, rules = self.working.tree, {}
        steps = [node for node in tree.walk() if node.op == "step"] if tree else []
        for label, other in self.earlier.items():
            used = (
                s
                for s in steps
                if isinstance(other, AnalysedPart) and is_same(s.value, other.answer)
            )
            if tree and (step := next(used, None)) and not is_same(step.value, tree.value):
                rules[label] = _rule(tree, step)
        return rules | (dict([self.part.follows]) if self.part.follows else {})

    def rules(self) -> dict[str, Rule]:
        """The same, with the models that earlier parts ask for."""
        models: dict[str, Rule] = {label: use.on for label, use in self._uses.items() if label}
        return models | self._number_rules

    @cached_property
    def accepted(self) -> list[float]:
        """What a right method gives with tables, or with sensibly rounded steps."""
        if self.part.is_count or self.part.recorded is not None:
            return [*self.part.also, *(self.part.recorded or ())]
        tree = self.working.tree
        tables = list(by_hand.with_tables(tree)) if tree else []
        rounded = list(by_hand.with_rounded_steps(tree)) if tree else []
        for label, rule in self._number_rules.items():
            if isinstance(other := self.earlier.get(label), AnalysedPart):
                for value in {other.answer, *other.analysis.accepted}:
                    tables += [carried(rule, value), carried(rule, float(other.typed(value)))]
        answer, size = self.part.answer, self._size(self.part.answer)
        near = [x for x in tables if abs(x - answer) <= TABLE_ERROR * size]
        near += [x for x in rounded if abs(x - answer) <= ROUNDING_ERROR * size]
        return list({*self.part.also, *(float(f"{x:.8g}") for x in near)})

    def diagnose(self, given: Reading) -> Mistake | None:
        """The cause of this number, if its digits single out one cause and no other."""
        x, room = given.value, self.room(given, given.value)
        fitting = [slip for slip in self._slips if abs(slip.value - x) <= room]
        if len({slip.name or slip.cause for slip in fitting}) != 1:
            return None
        if not self.part.is_count and self._may_fit_by_chance(given, room):
            return None
        slip = fitting[0]
        question = tr(QUESTIONS[slip.cause], **dict(slip.fields))
        return Mistake(slip.name or NAMES[slip.cause], x, question)

    def _may_fit_by_chance(self, given: Reading, room: float) -> bool:
        """It has a single digit, or so many slips lie around it that one is apt to fit."""
        x, size = given.value, self._size(given.value)
        step = min(given.resolution, 1)  # the zeros of 900 may be digits
        if not size or step > size / 9.5:  # every extreme value rounds to 0 or 1
            return True
        near = (slip.value - x for slip in self._slips if abs(slip.value - x) < size / 2)
        return len({round(gap / (2 * room)) for gap in near}) * 2 * room > CROWDING * size

    def room(self, given: Reading, target: float) -> float:
        """Tighter than the marking, since there are many values to compare with."""
        step = min(given.resolution, 10.0 ** self.part.last_place(target)) if target else 0
        return max(step / 2 * (1 + 1e-9), 5e-4 * self._size(target))

    def _size(self, value: float) -> float:
        return abs(1 - value) if self.is_chance and 0.9 < value <= 1 else abs(value)

    @cached_property
    def _slips(self) -> list[Slip]:
        slips = self._of_count() if self.part.is_count else self._derive()
        harmless = 1e-9 * self._size(self.part.answer)
        return [s for s in slips if harmless < abs(s.value - self.part.answer) < math.inf]

    def _derive(self) -> Iterator[Slip]:
        yield from self._from_other_parts()
        for label, use in self._uses.items():
            yield from self._from_model(label, use)
        yield from from_working.general_slips(self.part.answer, self.is_chance)
        if tree := self.working.tree:
            yield from from_working.slips_in(tree)
            asked = [p.answer for p in self.others.values() if isinstance(p, AnalysedPart)]
            for step in set(self.working.own).intersection(tree.walk()):
                if not any(is_same(step.value, x) for x in (tree.value, *asked)):
                    yield Slip("stopped early", step.value)

    @cached_property
    def _models(self) -> dict[str, Any]:
        asked = {k: p for k, p in self.earlier.items() if isinstance(p, ModelPart)}
        models = {k: getattr(p, "model", p.answer) for k, p in asked.items()} | {"": self.diagram}
        return {label: model for label, model in models.items() if from_models.is_usable(model)}

    @cached_property
    def _uses(self) -> dict[str, Use]:
        if self.part.is_count:
            return {}
        return {label: use for label, model in self._models.items() if (use := self._use_of(model))}

    def _use_of(self, model: Any) -> Use | None:
        """The measure of the model that is the answer, or else a step of its working."""
        times = [*self.numbers[:10], *(8760 * x for x in self.numbers[:4] if x <= 50)]
        times.sort(key=lambda t: t < 1)
        value_of = cache(lambda measure: measure(model))
        inverse = (
            () if self.is_chance else from_models.times_to_reach(model, self.part.answer, times)
        )
        for measure in chain(from_models.measures(self.is_chance, times), inverse):
            if abs(value_of(measure) - self.part.answer) < 1e-6 * self._size(self.part.answer):
                return Use(measure)
        if not (tree := self.working.tree):
            return None
        steps = [node for node in tree.walk() if node.op or node.value not in self.numbers]
        for measure in (m for kind in (True, False) for m in from_models.measures(kind, times[:3])):
            value = value_of(measure)
            if math.isclose(value, float(f"{value:.2g}")):  # a round value may agree by chance
                continue
            if step := next((x for x in steps if x.value % 1 and is_same(x.value, value)), None):
                return Use(measure, _rule(tree, step))
        return None

    def _from_model(self, label: str, use: Use) -> Iterator[Slip]:
        slips = from_models.slips_of(self._models[label], use.measure, self.numbers)
        if use.rule:
            yield from (slip._replace(value=carried(use.rule, slip.value)) for slip in slips)
            return
        yield from slips
        yield from from_models.other_measures(self._models[label], use.measure)
        if isinstance(part := self.others.get(label), ModelPart):
            yield from self._from_wrong_models(label, part, use.measure)

    def _from_wrong_models(self, label: str, part: ModelPart, measure: Measure) -> Iterator[Slip]:
        for m in part.mistakes:
            yield _carried_slip(label, m, measure(part.mark(part.typed(m.value), {}).value))

    def _from_other_parts(self) -> Iterator[Slip]:
        for label, other in self.others.items():
            if not isinstance(other, AnalysedPart):
                continue
            yield Slip("another part's quantity", other.answer, (("part", label),))
            if rule := self._number_rules.get(label):
                for m in other.all_mistakes():
                    yield _carried_slip(label, m, carried(rule, m.value))

    def _of_count(self) -> Iterator[Slip]:
        """Few whole numbers are plausible, so any other slip would fit by chance."""
        for step in self.working.own:
            if step.value % 1 and abs(step.value - self.part.answer) < 1:
                yield Slip("rounded down", math.floor(step.value))
                yield Slip("rounded down", math.ceil(step.value))


def carried(rule: Rule, value: object) -> float:
    with suppress(ValueError, ArithmeticError, TypeError):  # the value is out of range
        return float(rule(value))
    return math.nan


def _carried_slip(label: str, mistake: Mistake, value: float) -> Slip:
    """The mistake is only named, since its advice leads to the other part's answer."""
    return Slip("carried", value, (("part", label), ("mistake", mistake.name)), mistake.name)


def _rule(tree: Node, step: Node) -> Rule:
    return lambda value: tree.replaced(step, Node(value)).value


def _as_step(node: Node) -> Node:
    return node if node.op == "step" else apply("step", node)


def _before(part: Part, parts: Mapping[str, Part]) -> Iterator[tuple[str, Part]]:
    for label, other in parts.items():
        if other is part:
            return
        yield label, other
