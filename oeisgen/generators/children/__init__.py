"""Child processes: ending them for certain, talking to them, and sharing work among them."""
