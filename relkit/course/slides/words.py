"""What the deck's bar and the presenter window say, in the reader's language."""

import json
from html import escape

from relkit._base.language import tr


def with_words(script: str) -> str:
    """A script element that finds its words in ``document.currentScript.dataset.words``."""
    words = {
        "contents": tr("Contents"),
        "empty": tr("This notebook has no slides."),
        "fullScreen": tr("Full screen"),
        "back": tr("Back"),
        "next": tr("Next"),
        "more": tr("More"),
        "presenter": tr("Presenter"),
        "blank": tr("Blank the screen"),
        "restart": tr("Restart the clock"),
        "noNotes": tr("This slide has no notes."),
        "isBlank": tr("The screen is blank."),
        "onScreen": tr("On the screen"),
        "nextSlide": tr("Next slide"),
        "lastSlide": tr("This is the last slide."),
        "blocked": tr(
            "The browser blocked the presenter window. "
            "Allow pop-ups for this page, then press P again."
        ),
    }
    return f'<script data-words="{escape(json.dumps(words))}">{script}</script>'
