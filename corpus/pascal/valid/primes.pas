program Primes(output);
{ The sieve of Eratosthenes. }
const
  Limit = 100;
var
  sieve: set of 2..Limit;
  n, multiple: integer;
begin
  sieve := [2..Limit];
  for n := 2 to Limit do
    if n in sieve then
    begin
      write(n:4);
      multiple := n * n;
      while multiple <= Limit do
      begin
        sieve := sieve - [multiple];
        multiple := multiple + n
      end
    end;
  writeln
end.
