divisors = [2, 3]
def ok(k): return k > 1 and all(k % d for d in divisors if d < k)
assert ok(7) and not ok(9)
divisors = range(2, 9 * 9)
print([k for k in range(100) if ok(k)])
