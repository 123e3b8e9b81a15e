"""`add`: finding how a program is to be called. This is the only place that guesses, and it says what it chose."""
