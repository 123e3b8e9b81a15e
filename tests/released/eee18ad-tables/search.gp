a(n)=for(k=1,10^6,if(round(sqrt(k))==n&&issquare(k),return(k)))
