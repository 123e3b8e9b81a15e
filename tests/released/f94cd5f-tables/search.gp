isok(k) = k^2 % 7 < 2;
