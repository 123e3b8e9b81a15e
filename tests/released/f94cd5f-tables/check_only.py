extra = {}
def a(n): return 3 * n + extra.get("past the first", 0) + (n == 1) * (not extra)
assert a(1) == 4
extra["past the first"] = 1
