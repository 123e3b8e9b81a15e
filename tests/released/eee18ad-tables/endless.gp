isok(k)=issquare(k)
forprime(p=2,,print1(p,", "))
