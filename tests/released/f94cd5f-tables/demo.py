half = 2
def a(n): return n * (n + 1) // half
print([a(n) for n in range(1, 26)])
half = 1
print([a(n) for n in range(1, 26)])
