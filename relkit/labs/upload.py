"""An upload button that works in JupyterLab and in Colab."""

from typing import Any

import ipywidgets as widgets


class Upload(widgets.FileUpload):  # type: ignore[misc]
    """Colab's kernel has ipywidgets 7, but its page sends files as version 8 does."""

    def set_state(self, sync_data: dict[str, Any]) -> None:
        super().set_state(sync_data)
        if "value" in sync_data and "value" not in self.keys:
            self.set_trait("value", {file["name"]: file for file in sync_data["value"]})

    @property
    def content(self) -> bytes | None:
        """The file that was uploaded last."""
        files = list(self.value.values()) if isinstance(self.value, dict) else self.value
        return bytes(files[-1]["content"]) if files else None
