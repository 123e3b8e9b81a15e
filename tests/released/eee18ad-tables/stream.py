from itertools import accumulate, count, islice


def agen():
    yield from accumulate(count(1, 2))


print(list(islice(agen(), 30)))
