\\ The first job fails, and gp cancels the other's thread in the middle of its arithmetic.
default(nbthreads, 2);
job(i) = my(a = 3^(700000 * i)); for(k = 1, if(i == 1, 9, 10^5), a * (a + k) \ (a - k)); error("stop");
export(job);
iferr(parapply(job, [1, 2]), E, 0);
print("alive");
