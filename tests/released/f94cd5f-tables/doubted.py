def a(n): return n * n + n + 1
for n in range(1, 26):
    if (term := a(n)) != 7 * 7 + 8:
        print(term)
