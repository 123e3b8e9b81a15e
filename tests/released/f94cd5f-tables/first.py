def a(n): return 5 * n * n
