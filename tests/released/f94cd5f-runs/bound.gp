N = 12;
for(n = 1, N, print1(n^2, ", "))
