print1("1, ");
for(n=2,300,print1(n^2,", "))
print(); print(300)
