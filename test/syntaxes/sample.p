# SYNTAX TEST "source.plang"
  while x01 != 0 DO X1 := PRED(X1) # down
# ^^^^^ keyword.control.plang
#       ^^^ variable.other.plang
#                         ^^^^ support.function.plang
#                                  ^^^^^^ comment.line.plang
