def T(n, k): return (n - k + 1) * 2**k
