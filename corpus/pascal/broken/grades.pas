program Grades(input, output);
var
  mark, total: integer
  count: integer;

procedure Average(sum, n: integer): real;
begin
  Average := sum / n
end;

begin
  total = 0;
  for count := 1 to 10 do
  begin
    read(mark);
    if 0 <= mark <= 100 then
      total := total + mark
    else
      writeln('not a mark');
    if mark > 89 then
      writeln('excellent');
    else
      writeln('noted')
  end;
  writeln(Average(total, 10):6:2;
  writeln('done')
end.
