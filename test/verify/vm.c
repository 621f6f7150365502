/* A student's pas-10 machine. Usage: vm CODE [quiet] [BUG...]. With "quiet" it prints no trace. */
#include <stdio.h>
#include <string.h>

static char **bugs;
static int pas[500], pc = 10, bp = 499, sp = 500;

static int bug(const char *name) {
  for (char **each = bugs; *each; each++)
    if (!strcmp(*each, name)) return 1;
  return 0;
}

static int base(int levels) {
  int record = bp;
  if (levels > 1 && bug("one-link")) levels = 1;
  while (levels-- > 0) record = pas[record];
  return record;
}

static int operate(int op, int a, int b) {
  switch (op) {
    case 1: return a + b;
    case 2: return a - b;
    case 3: return bug("narrow-product") ? (short)(a * b) : a * b;
    case 4: return a / b - (bug("floor") && a % b && (a < 0) != (b < 0));
    case 5: return a == b;
    case 6: return a != b;
    case 7: return a < b;
    case 8: return a <= b;
    case 9: return a > b;
    default: return bug("greater-for-at-least") ? a > b : a >= b;
  }
}

int main(int count, char **words) {
  const char *names[] = {"", "LIT", "OPR", "LOD", "STO", "CAL", "INC", "JMP", "JPC", "SYS"};
  FILE *file = count > 1 ? fopen(words[1], "r") : NULL;
  if (!file) return 1;
  bugs = words + 2;
  for (int at = 10; at < 500 && fscanf(file, "%d", &pas[at]) == 1;) at++;
  int traces = !bug("quiet"), steps = 0;
  printf("PM/0 machine, version 2, with 500 cells\n");
  if (traces) printf("Initial values: %d %d %d\n", pc, bp, sp);
  for (int is_running = 1; is_running; steps++) {
    if (pc < 0 || pc > 497 || sp < 3 || sp > 500) return puts("Error: out of memory"), 1;
    int op = pas[pc], l = pas[pc + 1], m = pas[pc + 2];
    if (op < 1 || op > 9) return puts("Error: bad opcode"), 1;
    pc += 3;
    if (op == 1) pas[--sp] = m;
    else if (op == 2 && m == 0) sp = bp + 1, pc = pas[bp - 2], bp = pas[bp - (bug("returns-by-static-link") ? 0 : 1)];
    else if (op == 2 && m == 11) pas[sp] = bug("odd-of-negative") ? pas[sp] % 2 == 1 : pas[sp] % 2;
    else if (op == 2) sp++, pas[sp] = operate(m, pas[sp], pas[sp - 1]);
    else if (op == 3) sp--, pas[sp] = pas[base(l) - m];
    else if (op == 4) pas[base(l) - m] = pas[sp++];
    else if (op == 5) pas[sp - 1] = bug("dynamic-scope") ? bp : base(l), pas[sp - 2] = bp, pas[sp - 3] = pc, bp = sp - 1, pc = m;
    else if (op == 6) sp -= m;
    else if (op == 7) pc = m;
    else if (op == 8) pc = pas[sp] ? pc : m, sp += !bug("jump-keeps-operand");
    else if (m == 1) printf(traces ? "Output result is: %d\n" : "%d\n", pas[sp++] + bug("prints-one-more"));
    else if (m == 2) {
      printf("Number for cell %d: ", --sp);
      if (bug("reads-a-character")) pas[sp] = getchar();
      else if (scanf("%d", &pas[sp]) != 1) return 1;
    } else is_running = 0;
    if (!traces) continue;
    printf("%s %d %d  %d %d %d ", names[op], l, m, pc, bp, sp);
    for (int at = 499; at >= sp; at--) printf(" %d", pas[at]);
    puts("");
  }
  printf("Halted after %d steps.\n", steps);
  return 0;
}
