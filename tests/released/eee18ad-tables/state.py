total = 0


def a(n):
    global total
    total += 2 * n - 1
    return total


if __name__ == "__main__":
    print([a(n) for n in range(1, 9)])
