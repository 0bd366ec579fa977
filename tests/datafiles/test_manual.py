import doctest
import re
from pathlib import Path

import pytest


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_manuals_examples_print_what_it_says():
    page = (Path(__file__).parents[2] / "docs/data-files.md").read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "data-files.md", None, 0)
    outcome = doctest.DocTestRunner().run(test)
    assert outcome.attempted and not outcome.failed
