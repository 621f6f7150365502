# Divides the square of the input by 7, as often as X2 says, with nothing but SUCC and PRED.
PROGRAM (X1, X2)
  WHILE X2 != 0 DO
    X2 := PRED(X2)
    X3 := 0
    X4 := SUCC(X1)
    X4 := PRED(X4)
    WHILE X4 != 0 DO
      X4 := PRED(X4)
      X5 := SUCC(X1)
      X5 := PRED(X5)
      WHILE X5 != 0 DO
        X5 := PRED(X5)
        X3 := SUCC(X3)
      END
    END
    X0 := 0
    WHILE X3 != 0 DO
      X6 := 7
      WHILE X6 != 0 DO
        X6 := PRED(X6)
        X3 := PRED(X3)
      END
      X0 := SUCC(X0)
    END
  END
RESULT (X0)
