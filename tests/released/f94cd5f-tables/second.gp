first(m) = vector(m, n, sum(k = 1, n, 5*(2*k - 1)));
