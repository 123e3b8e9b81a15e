"""Running Python: a function that `term` or `terms` names, or a `program`."""
