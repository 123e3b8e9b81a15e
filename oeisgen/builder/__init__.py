"""Writing a sequence's b-file so that no term is lost, whatever interrupts it."""
