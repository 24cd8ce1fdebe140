"""Turn inputs into results, in their order. An input that fails never stops the others."""
