PROGRAM Everything(input, output);
(* One of each construct of ISO 7185, with the alternative tokens too. }
LABEL 1, 99;
CONST
  Pi = 3.14159; Tiny = -1e-9; MinusPi = -Pi; Quote = ''''; Title = 'It''s Pascal';
TYPE
  Colour = (Red, Green, Blue);
  Letter = 'a'..'z';
  Link = ^Shape;
  Other = @Shape;
  Grid = PACKED ARRAY (.1..3, Colour.) OF SET OF Letter;
  Nothing = RECORD END;
  Shape = RECORD
    next: Link;
    x, y: real;
    CASE round: Boolean OF
      true: (radius: real);
      false: (CASE Colour OF Red, Green: (); Blue: (width, height: real;););
  END;
  Shapes = FILE OF Shape;
VAR
  head: Link;
  cells: Grid;
  i: -3..+3;

FUNCTION Area(s: Shape): real; forward;

PROCEDURE Each(VAR row: ARRAY [low..high: integer; a..b: char] OF real;
               name: PACKED ARRAY [first..last: integer] OF char;
               PROCEDURE visit(x: real); FUNCTION pick: integer);
  PROCEDURE Inner;
  BEGIN END;
BEGIN
  visit(row[low, a])
END;

FUNCTION Area;
BEGIN
  WITH s, next^ DO
    IF round THEN Area := Pi * sqr(radius) ELSE IF x > 0 THEN Area := width * height
END;

BEGIN
  head := NIL;
1:
  REPEAT
    FOR i := 3 DOWNTO -3 DO
      CASE i MOD 2 OF
        0: ;
        1, -1: IF NOT (i IN []) OR (i DIV 2 <> 0) AND odd(i) THEN GOTO 99;
      END
  UNTIL head^.next = NIL;
  writeln(Title:20, Pi / 2:8:3, cells[1][Red] >= ['a', 'c'..'e']);
99:
END.
