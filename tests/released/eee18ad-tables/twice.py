def a(n):
    return n


print(a(3))


def a(n):
    return n * n
