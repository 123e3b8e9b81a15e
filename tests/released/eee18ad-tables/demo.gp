allocatemem(2^24);
e=2;
a(n)=n^e
print(vector(9,n,a(n)))
e=3; print(vector(9,n,a(n)))
