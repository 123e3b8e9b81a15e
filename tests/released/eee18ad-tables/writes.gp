for(n=1,300,write("b000008.txt",n," ",n^2))
