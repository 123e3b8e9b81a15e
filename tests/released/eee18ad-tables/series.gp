first(n)=Vec((1+x)/(1-x)^3+O(x^n))
