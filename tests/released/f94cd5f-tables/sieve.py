N = 30
counts = [0] * N
for d in range(1, N + 1):
    for multiple in range(d, N + 1, d):
        counts[multiple - 1] += 1
print(counts)
