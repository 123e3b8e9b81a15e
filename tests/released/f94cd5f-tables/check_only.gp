divisors_tried = [2, 3];
isok(k) = k > 1 && !#select(d -> d < k && k % d == 0, divisors_tried);
if(!isok(7) || isok(9), error("the check fails"));
divisors_tried = [2 .. 9*9];
