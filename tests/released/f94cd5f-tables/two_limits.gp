N = 30; M = 40;
for(n = 1, N, print1(sum(k = 1, M, 2*k - 1 <= n), ", "))
