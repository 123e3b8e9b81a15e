"""Running a PARI/GP `program`."""
