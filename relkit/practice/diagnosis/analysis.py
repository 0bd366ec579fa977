"""Which other values are right for a numeric part, and which slip gives a wrong one."""

import math
import time
from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from relkit._base.language import tr
from relkit.parsing.answers import Reading
from relkit.practice.diagnosis import by_hand, from_models, from_working
from relkit.practice.diagnosis.arithmetic import Node, apply
from relkit.practice.diagnosis.causes import NAMES, QUESTIONS, RANKS, Slip
from relkit.practice.diagnosis.from_models import Measure
from relkit.practice.diagnosis.working import Working, givens, is_same
from relkit.practice.models.base import ModelPart
from relkit.practice.part import Mistake, Part

SECONDS = 0.08
"""Of processor time in one check. What is left undone is taken up at the next."""

CROWDING = 0.10
"""The share of the numbers around an answer that may be given a cause, lest one fit by chance."""

TABLE_ERROR, ROUNDING_ERROR = 0.06, 0.02
"""A table, or rounding, that moves the answer by a greater share was too coarse for the job."""

Rule = Callable[[Any], float]


class Setting(NamedTuple):
    """The problem that a part belongs to."""

    statement: str
    diagram: object
    parts: Mapping[str, Part]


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
        self._slips: list[Slip] = []
        self._measures: dict[str, Measure] = {}
        self._inner: dict[str, tuple[Measure, Rule]] = {}
        """A model's measure that is only a step of the working, and how the answer follows."""
        self._work = self._derive()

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
        models: dict[str, Rule] = {label: m for label, m in self._measures.items() if label}
        inner = {label: _through(*pair) for label, pair in self._inner.items() if label}
        return inner | models | self._number_rules

    @cached_property
    def accepted(self) -> list[float]:
        """What a right method gives with tables, or with sensibly rounded steps."""
        if self.part.is_count:
            return list(self.part.also)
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

    def think(self) -> None:
        end = time.thread_time() + SECONDS
        for slip in self._work:
            if slip and math.isfinite(slip.value):
                self._slips.append(slip)
            if time.thread_time() > end:
                break

    def diagnose(self, given: Reading) -> Mistake | None:
        """The likeliest slip that gives this number, unless so many lie near that one must."""
        x, size = given.value, self._size(given.value)
        if not size:  # every extreme value rounds to 0 or 1
            return None
        room, rivals = self.room(given, x), set[int]()
        for slip in sorted(self._slips, key=lambda slip: RANKS[slip.cause]):
            if abs(slip.value - x) <= room:
                question = tr(QUESTIONS[slip.cause], **dict(slip.fields))
                return Mistake(slip.name or NAMES[slip.cause], x, question)
            if abs(slip.value - x) < size / 2 and abs(slip.value - self.part.answer) > room:
                rivals.add(round((slip.value - x) / (2 * room)))
                if len(rivals) * 2 * room > CROWDING * size:
                    break
        return None

    def room(self, given: Reading, target: float) -> float:
        """Tighter than the marking, since there are many values to compare with."""
        step = min(given.resolution, 10.0 ** self.part.last_place(target)) if target else 0
        return max(step / 2 * (1 + 1e-9), 5e-4 * self._size(target))

    def _size(self, value: float) -> float:
        return abs(1 - value) if self.is_chance and 0.9 < value <= 1 else abs(value)

    def _derive(self) -> Iterator[Slip | None]:
        """None is a place to pause. The measures come first, since credit depends on them."""
        if self.part.is_count:  # few whole numbers are plausible, so any would fit
            yield from self._of_count()
            return
        models = self._models()
        for label, model in models.items():
            yield from self._find_measure(label, model)
        yield from self._from_other_parts()
        yield from from_working.general_slips(self.part.answer, self.is_chance)
        yield from (Slip("stopped early", step.value) for step in self.working.own)
        yield from (Slip("given copied", x) for x in self.numbers)
        yield from (Slip("earlier value", step.value) for step in self.working.steps)
        if tree := self.working.tree:
            yield from from_working.slips_in(tree)
            yield from from_working.misread(tree, self.numbers, self.working.steps)
        for label, measure in self._measures.items():
            yield from from_models.slips_of(models[label], measure, self.numbers)
            if isinstance(part := self.others.get(label), ModelPart):
                yield from self._from_wrong_models(label, part, measure)
        for label, (measure, rule) in self._inner.items():
            for slip in from_models.slips_of(models[label], measure, self.numbers):
                if not slip.fields:  # those name the measure as what the question asks for
                    yield slip._replace(value=carried(rule, slip.value))

    def _models(self) -> dict[str, Any]:
        asked = {k: p for k, p in self.earlier.items() if isinstance(p, ModelPart)}
        models = {k: getattr(p, "model", p.answer) for k, p in asked.items()} | {"": self.diagram}
        return {label: model for label, model in models.items() if from_models.is_usable(model)}

    def _find_measure(self, label: str, model: Any) -> Iterator[None]:
        times = [*self.numbers[:10], *(8760 * x for x in self.numbers[:4] if x <= 50)]
        times.sort(key=lambda t: t < 1)
        for measure in from_models.measures(self.is_chance, times):
            if abs(measure(model) - self.part.answer) < 1e-6 * self._size(self.part.answer):
                self._measures[label] = measure
                return
            yield None
        if not (tree := self.working.tree):
            return
        steps = [node for node in tree.walk() if node.op or node.value not in self.numbers]
        for measure in (m for kind in (True, False) for m in from_models.measures(kind, times[:3])):
            value = measure(model)
            if step := next((x for x in steps if x.value % 1 and is_same(x.value, value)), None):
                self._inner[label] = measure, _rule(tree, step)
                return
            yield None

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
        for step in self.working.own:
            if step.value % 1 and abs(step.value - self.part.answer) < 1:
                yield Slip("rounded down", math.floor(step.value))
                yield Slip("rounded down", math.ceil(step.value))
        yield from self._from_other_parts()


def carried(rule: Rule, value: object) -> float:
    with suppress(ValueError, ArithmeticError, TypeError):  # the value is out of range
        return float(rule(value))
    return math.nan


def _carried_slip(label: str, mistake: Mistake, value: float) -> Slip:
    return Slip("carried", value, (("part", label), ("cause", mistake.explanation)), mistake.name)


def _rule(tree: Node, step: Node) -> Rule:
    return lambda value: tree.replaced(step, Node(value)).value


def _through(measure: Measure, rule: Rule) -> Rule:
    return lambda model: rule(measure(model))


def _as_step(node: Node) -> Node:
    return node if node.op == "step" else apply("step", node)


def _before(part: Part, parts: Mapping[str, Part]) -> Iterator[tuple[str, Part]]:
    for label, other in parts.items():
        if other is part:
            return
        yield label, other
