"""HTML that needs no network: Markdown, maths, whole pages, and the folder that they go to."""
