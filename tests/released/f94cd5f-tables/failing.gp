a(n) = 2*n^2 + 1;
print(1/0);
for(n = 1, 25, print1(a(n), ", "))
