A000009_list = [n * n for n in range(1, 301)]
print(A000009_list.pop())
