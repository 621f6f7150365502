# The sum 1 + 2 + ... + X1, in P.
# input: 10
# expect: 55
PROGRAM (X1)
  WHILE X1 != 0 DO
    X2 := SUCC(X1)
    X2 := PRED(X2)
    WHILE X2 != 0 DO
      X3 := SUCC(X3)
      X2 := PRED(X2)
    END
    X1 := PRED(X1)
  END
RESULT (X3)
