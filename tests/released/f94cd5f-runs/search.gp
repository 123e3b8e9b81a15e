isok(k) = while(Str(k) == getenv("HANG_AT"), ); if(Str(k) == getenv("FAIL_AT"), error("tested again")); k < 3 || k % (2 * 9^4) == 0;
