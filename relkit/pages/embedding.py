"""Pictures and fonts go inside a page, so that it is one file."""

import base64


def data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
