// Small programs with one beginner's bug each, on the line that ends in `!`.
// A student asks about the last value printed, or the one at `printed` (from 0), or the `variable` at the end.

export const BEGINNER_BUGS = {
  "a wrong comparison": {
    input: [5, 9, 2, 7],
    text: `var i, x, best;
begin
  read best;
  i := 1;
  while i < 4 do
    begin
      read x;
      if x < best then !
        best := x;
      i := i + 1
    end;
  write best
end.`,
  },
  "a sort whose inner loop stops early": {
    text: `const n = 6;
var a[6], i;
procedure swap(var x, var y);
  var t;
  begin t := x; x := y; y := t end;
procedure sort(list[], len);
  var i, j;
  begin
    for i := 0 to len - 2 do
      for j := 0 to len - 3 - i do !
        if list[j] > list[j + 1] then
          call swap(list[j], list[j + 1])
  end;
begin
  a[0] := 50; a[1] := 20; a[2] := 60; a[3] := 10; a[4] := 40; a[5] := 30;
  call sort(a, n);
  for i := 0 to n - 1 do
    write a[i]
end.`,
  },
  "a sum that misses its last term": {
    input: [10],
    text: `var n, i, sum;
begin
  read n;
  sum := 0;
  i := 1;
  while i < n do !
    begin
      sum := sum + i;
      i := i + 1
    end;
  write sum
end.`,
  },
  "a product that takes one factor too many": {
    input: [5],
    text: `var n, i, product;
begin
  read n;
  product := 1;
  for i := 1 to n + 1 do !
    product := product * i;
  write product
end.`,
  },
  "a count that starts at 1": {
    input: [90210],
    text: `var n, digits;
begin
  read n;
  digits := 1; !
  while n > 0 do
    begin
      digits := digits + 1;
      n := n / 10
    end;
  write digits
end.`,
  },
  "a product that starts at 0": {
    input: [2, 12],
    text: `var base, times, power;
begin
  read base; read times;
  power := 0; !
  while times > 0 do
    begin
      power := power * base;
      times := times - 1
    end;
  write power
end.`,
  },
  "a branch not taken that would have called": {
    input: [100],
    text: `var amount, price;
procedure discount;
  price := price - 10;
begin
  read amount;
  price := amount * 2;
  if amount > 100 then !
    call discount;
  write price
end.`,
  },
  "a branch not taken that would have stored through a var parameter": {
    input: [-4],
    text: `var n, other;
procedure absolute(var x);
  begin
    if x > 0 then !
      x := -x
  end;
begin
  read n;
  other := 3;
  call absolute(n);
  call absolute(other);
  write n
end.`,
  },
  "a sieve that leaves a square": {
    text: `var prime[26], i, j;
begin
  for i := 2 to 25 do prime[i] := 1;
  i := 2;
  while i * i < 25 do !
    begin
      if prime[i] = 1 then
        begin
          j := i * i;
          while j <= 25 do
            begin prime[j] := 0; j := j + i end
        end;
      i := i + 1
    end;
  write prime[25]
end.`,
  },
  "a local that hides the total": {
    text: `var total, i;
procedure add(k);
  var total;
  begin
    total := k !
  end;
begin
  total := 0;
  for i := 1 to 3 do call add(i);
  write total
end.`,
  },
  "a wrong value in the base case": {
    text: `function factorial(n);
  begin
    if n = 0 then
      return 0 !
    else
      return n * factorial(n - 1)
  end;
begin
  write factorial(6)
end.`,
  },
  "a wrong test for the base case": {
    text: `function fib(n);
  begin
    if n <= 2 then !
      return n;
    return fib(n - 1) + fib(n - 2)
  end;
begin
  write fib(7)
end.`,
  },
  "a wrong base case in a recursion over globals": {
    input: [5],
    text: `var n, f;
procedure factorial;
  var own;
  begin
    own := n;
    if n = 0 then
      f := 0; !
    if n > 0 then
      begin
        n := n - 1;
        call factorial;
        f := f * own
      end
  end;
begin
  read n;
  call factorial;
  write f
end.`,
  },
  "a missing begin and end": {
    input: [3, 8],
    text: `var a, b, t;
begin
  read a; read b;
  t := 0;
  if a > b then !
    t := a;
    a := b;
    b := t;
  write b
end.`,
  },
  "a repeat that ends at once": {
    input: [4],
    text: `var n, sum;
begin
  read n;
  sum := 0;
  repeat
    sum := sum + n;
    n := n - 1
  until n > 0; !
  write sum
end.`,
  },
  "a break that comes too soon": {
    text: `var a[5], i, found;
begin
  a[0] := 3; a[1] := 9; a[2] := 4; a[3] := 7; a[4] := 1;
  found := -1;
  for i := 0 to 4 do
    begin
      if a[i] > 7 then !
        break;
      if a[i] = 7 then found := i
    end;
  write found
end.`,
  },
  "an early return": {
    input: [50],
    text: `var balance, amount;
procedure withdraw(sum);
  begin
    if sum >= balance then !
      return;
    balance := balance - sum
  end;
begin
  balance := 50;
  read amount;
  call withdraw(amount);
  write balance
end.`,
  },
  "a prime test whose loop ends early": {
    text: `function isPrime(n);
  var d;
  begin
    d := 2;
    while d * d < n do !
      begin
        if n mod d = 0 then return 0;
        d := d + 1
      end;
    return 1
  end;
begin
  write isPrime(49)
end.`,
  },
  "a write under a wrong condition": {
    input: [1900],
    text: `var year;
begin
  read year;
  if (year mod 4 = 0) or (year mod 400 = 0) then !
    write 1
  else
    write 0
end.`,
  },
  "a wrong bound in a chain of grades": {
    input: [90],
    text: `var score, grade;
begin
  read score;
  if score > 90 then !
    grade := 4
  else if score >= 80 then
    grade := 3
  else if score >= 70 then
    grade := 2
  else
    grade := 0;
  write grade
end.`,
  },
  "a call under a wrong condition": {
    printed: 0,
    text: `var i;
procedure show;
  write i;
begin
  i := 1;
  while i <= 6 do
    begin
      if odd i then !
        call show;
      i := i + 1
    end
end.`,
  },
  "an element that a loop never reaches": {
    variable: "squares[4]",
    text: `var squares[5], i;
begin
  i := 0;
  while i < 4 do !
    begin
      squares[i] := i * i;
      i := i + 1
    end
end.`,
  },
  "a sum that is cleared inside its loop": {
    text: `var i, sum;
begin
  i := 1;
  while i <= 5 do
    begin
      sum := 0; !
      sum := sum + i;
      i := i + 1
    end;
  write sum
end.`,
  },
  "a parameter that lacks its var": {
    text: `var count;
procedure bump(count);
  count := count + 1; !
begin
  count := 0;
  call bump(count);
  write count
end.`,
  },
  "an average over a wrong count": {
    input: [4, 8, 6, 0],
    text: `var x, sum, count, average;
begin
  sum := 0;
  count := 0;
  read x;
  while x <> 0 do
    begin
      sum := sum + x;
      if x > 4 then !
        count := count + 1;
      read x
    end;
  average := sum / count;
  write average
end.`,
  },
  "a loop that starts past the first element": {
    text: `var a[5], i, sum;
begin
  for i := 0 to 4 do a[i] := i + 1;
  sum := 0;
  i := 1; !
  while i < 5 do
    begin
      sum := sum + a[i];
      i := i + 1
    end;
  write sum
end.`,
  },
  "a binary search that stops one short": {
    input: [11],
    text: `var a[6], key, low, high, middle, place, i;
begin
  for i := 0 to 5 do a[i] := 2 * i + 1;
  read key;
  low := 0; high := 5; place := -1;
  while low < high do !
    begin
      middle := (low + high) / 2;
      if a[middle] = key then place := middle;
      if a[middle] < key then low := middle + 1 else high := middle - 1
    end;
  write place
end.`,
  },
  "a selection sort that picks the largest": {
    printed: 0,
    text: `var a[5], i, j, least, t;
begin
  a[0] := 4; a[1] := 9; a[2] := 1; a[3] := 7; a[4] := 3;
  for i := 0 to 3 do
    begin
      least := i;
      for j := i + 1 to 4 do
        if a[j] > a[least] then !
          least := j;
      t := a[i];
      a[i] := a[least];
      a[least] := t
    end;
  for i := 0 to 4 do write a[i]
end.`,
  },
  "a gcd that stops at 1": {
    input: [35, 12],
    text: `var x, y, result;
procedure gcd;
  var f, g;
  begin
    f := x;
    g := y;
    while g > 1 do !
      begin
        result := f mod g;
        f := g;
        g := result
      end;
    result := f
  end;
begin
  read x; read y;
  call gcd;
  write result
end.`,
  },
  "a count of primes whose test is wrong": {
    text: `var n, count, prime;
procedure check;
  var d;
  begin
    prime := 1;
    d := 2;
    while d < n / 2 do !
      begin
        if n / d * d = n then prime := 0;
        d := d + 1
      end
  end;
begin
  count := 0;
  n := 2;
  while n <= 20 do
    begin
      call check;
      if prime = 1 then count := count + 1;
      n := n + 1
    end;
  write count
end.`,
  },
  "a swap without var": {
    input: [8, 3],
    text: `var low, high;
procedure swap(a, b); !
  var t;
  begin
    t := a;
    a := b;
    b := t
  end;
begin
  read low; read high;
  if low > high then call swap(low, high);
  write high
end.`,
  },
  "a Collatz count with a wrong step": {
    input: [7],
    text: `var n, steps;
begin
  read n;
  steps := 0;
  while n <> 1 do
    begin
      if odd n then
        n := n + 1 !
      else
        n := n / 2;
      steps := steps + 1
    end;
  write steps
end.`,
  },
  "an inner counter that is not set back": {
    text: `var i, j, total;
begin
  total := 0;
  i := 1;
  j := 1; !
  while i <= 3 do
    begin
      while j <= 4 do
        begin
          total := total + i * j;
          j := j + 1
        end;
      i := i + 1
    end;
  write total
end.`,
  },
  "a maximum that starts at 0": {
    text: `var a[4], i;
function largest(list[], n);
  var i, best;
  begin
    best := 0; !
    for i := 0 to n - 1 do
      if list[i] > best then best := list[i];
    return best
  end;
begin
  a[0] := -7; a[1] := -2; a[2] := -9; a[3] := -4;
  write largest(a, 4)
end.`,
  },
  "an insertion sort that spares the first element": {
    printed: 0,
    text: `var a[5], i, j, key;
begin
  a[0] := 6; a[1] := 2; a[2] := 8; a[3] := 1; a[4] := 5;
  for i := 1 to 4 do
    begin
      key := a[i];
      j := i - 1;
      while (j > 0) and (a[j] > key) do !
        begin
          a[j + 1] := a[j];
          j := j - 1
        end;
      a[j + 1] := key
    end;
  for i := 0 to 4 do write a[i]
end.`,
  },
  "a mean whose sum misses an element": {
    text: `const n = 4;
var a[4], i, sum, mean;
procedure total;
  begin
    sum := 0;
    for i := 0 to n - 2 do !
      sum := sum + a[i]
  end;
begin
  for i := 0 to n - 1 do a[i] := 10 * i;
  call total;
  mean := sum / n;
  if mean > 0 then
    write mean
end.`,
  },
  "a reversed number that loses its first digit": {
    input: [1234],
    text: `var n, reversed, digit;
begin
  read n;
  reversed := 0;
  while n > 10 do !
    begin
      digit := n mod 10;
      reversed := reversed * 10 + digit;
      n := n / 10
    end;
  write reversed
end.`,
  },
  "a square that is printed as a prime": {
    text: `var n, prime;
procedure test;
  var d;
  begin
    prime := 1;
    d := 2;
    while d * d < n do !
      begin
        if n mod d = 0 then prime := 0;
        d := d + 1
      end
  end;
begin
  n := 2;
  while n <= 26 do
    begin
      call test;
      if prime = 1 then write n;
      n := n + 1
    end
end.`,
  },
  "a largest of three that compares the wrong pair": {
    input: [2, 9, 5],
    text: `var a, b, c, largest;
function larger(x, y);
  if x > y then return x else return y;
begin
  read a; read b; read c;
  largest := larger(a, b);
  if c > a then !
    largest := c;
  write largest
end.`,
  },
  "an array that is reversed twice": {
    printed: 0,
    text: `var a[6], i;
procedure swap(var x, var y);
  var t;
  begin
    t := x;
    x := y;
    y := t
  end;
begin
  for i := 0 to 5 do a[i] := i + 1;
  for i := 0 to 5 do !
    call swap(a[i], a[5 - i]);
  for i := 0 to 5 do write a[i]
end.`,
  },
  "a fast power with a wrong odd case": {
    text: `function power(b, e);
  var half;
  begin
    if e = 0 then return 1;
    half := power(b, e / 2);
    if odd e then
      return half * b; !
    return half * half
  end;
begin
  write power(2, 12)
end.`,
  },
  "a stack that is full too soon": {
    text: `var stack[3], top, i, x;
procedure push(v);
  if top < 2 then !
    begin
      stack[top] := v;
      top := top + 1
    end;
procedure pop(var v);
  begin
    top := top - 1;
    v := stack[top]
  end;
begin
  top := 0;
  for i := 1 to 3 do call push(i * 10);
  call pop(x);
  write x
end.`,
  },
  "a perfect number that is not found": {
    input: [28],
    text: `var n, d, sum;
begin
  read n;
  sum := 0;
  d := 1;
  while d < n / 2 do !
    begin
      if n mod d = 0 then sum := sum + d;
      d := d + 1
    end;
  if sum = n then write 1 else write 0
end.`,
  },
  "a Fibonacci loop with a wrong second term": {
    input: [9],
    text: `var n, a, b, next;
begin
  read n;
  a := 0;
  b := 2; !
  while n > 0 do
    begin
      next := a + b;
      a := b;
      b := next;
      n := n - 1
    end;
  write a
end.`,
  },
};
