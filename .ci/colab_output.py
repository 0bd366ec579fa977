"""A stand-in for google.colab.output, with the one behaviour that matters to widgets.

Colab shows a custom widget only if its output names the custom widget manager. Once that is
enabled, Colab adds the name to whatever is displayed, but not to a cell's result.
"""

from types import SimpleNamespace
from typing import Any

VIEW = "application/vnd.jupyter.widget-view+json"
MANAGER = "manager.js"

_widgets = SimpleNamespace(_installed_url=None)  # anywidget reads this


def enable_custom_widget_manager() -> None:
    import IPython

    shell: Any = IPython.get_ipython()
    if _widgets._installed_url is None:
        _widgets._installed_url = MANAGER
        shell.display_pub.register_hook(_name_the_manager)


def _name_the_manager(message: dict[str, Any]) -> dict[str, Any]:
    content = message["content"]
    if VIEW in content.get("data", {}):
        content["metadata"][VIEW] = {"colab": {"custom_widget_manager": {"url": MANAGER}}}
    return message
