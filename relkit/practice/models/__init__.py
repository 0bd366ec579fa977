"""Parts whose answer is a model. Any equivalent model is right."""
