\\ Work for PARI/GP, on numbers of $DIGITS digits. Each line is a job, its seconds and its answer.

size = eval(getenv("DIGITS")); rounds = eval(getenv("ROUNDS"));
a = 7^(size * 1184 \ 1000); b = 3^(size * 1048 \ 1000) + 1;

small(bits) =
{
  my(x = 3, m = 5^(bits * 3 \ 7) + 2);
  for(i = 1, rounds, x = (x^2 + sqrtint(x) * m + i) % m + x \ 3);
  x;
}

\\ A remainder by one limb is GMP's own work in both runs.
digest(x) =
{
  my(prime = 2^61 - 1);
  if(type(x) == "t_COL", return(Str(digest(x[1]), "/", digest(x[2]))));
  if(type(x) == "t_INT", return(x % prime));
  my(bytes = Vecsmall(x), sum = 0);
  for(i = 1, #bytes, sum = (sum * 257 + bytes[i]) % prime);
  sum;
}

job(name, work) =
{
  my(start = getabstime(), answer = work(), time = getabstime() - start);
  printf("%s %.3f %s\n", name, time / 1000, digest(answer));
}

job("division", () -> divrem(a, b));
job("square-root", () -> sqrtint(a));
job("printing", () -> Str(a));
job("product", () -> a * b);
job("small-2-limbs", () -> small(120));
job("small-8-limbs", () -> small(500));
