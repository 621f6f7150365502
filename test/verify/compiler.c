/* A student's compiler, of ucf-var for pas-10. Usage: compiler SOURCE [BUG...]. It writes elf.txt. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LIT = 1, OPR, LOD, STO, CAL, INC, JMP, JPC, SYS };
enum { CONSTANT, VARIABLE, PROCEDURE };

static char **bugs, source[1 << 16], *next = source, token[64];
static int code[2000][3], length, symbol_count, level = -1;
static struct symbol { char name[64]; int kind, level, value; } symbols[500];

static int bug(const char *name) {
  for (char **each = bugs; *each; each++)
    if (!strcmp(*each, name)) return 1;
  return 0;
}

static void fail(const char *message) {
  printf("Error: %s\n", message);
  exit(1);
}

static void advance(void) {
  int size = 0;
  for (;;) {
    while (isspace((unsigned char)*next)) next++;
    if (strncmp(next, "/*", 2)) break;
    next = strstr(next + 2, bug("comment-ends-at-star") ? "*" : "*/");
    if (!next) fail("unclosed comment");
    next += 2;
  }
  if (isalnum((unsigned char)*next))
    while (isalnum((unsigned char)next[size]) && size < 60) size++;
  else if (*next) size = (strchr(":<>", *next) && next[1] == '=') || !strncmp(next, "<>", 2) ? 2 : 1;
  if (size > (isdigit((unsigned char)*next) ? 5 : 11)) fail("token too long");
  sprintf(token, "%.*s", size, next);
  next += size;
}

static int is(const char *text) { return !strcmp(token, text); }
static int accept(const char *text) { return is(text) ? advance(), 1 : 0; }
static void expect(const char *text) { if (!accept(text)) fail("unexpected token"); }
static int here(void) { return 10 + 3 * length; }

static int is_name(void) {
  char padded[70];
  sprintf(padded, " %s ", token);
  return isalpha((unsigned char)*token) &&
         !strstr(" const var procedure call begin end if then else while do read write odd ", padded);
}

static int emit(int op, int l, int m) {
  code[length][0] = op, code[length][1] = l, code[length][2] = m;
  return length++;
}

static int names(struct symbol *symbol) { return !strncmp(symbol->name, token, bug("short-names") ? 8 : 64); }

static struct symbol *declare(int kind, int value) {
  if (!is_name()) fail("name expected");
  for (int at = 0; at < symbol_count; at++)
    if (symbols[at].level == level && !strcmp(symbols[at].name, token) && !bug("siblings")) fail("declared twice");
  symbols[symbol_count] = (struct symbol){"", kind, level, value};
  strcpy(symbols[symbol_count].name, token);
  advance();
  return &symbols[symbol_count++];
}

static struct symbol *find(void) {
  for (int count = 0; count < symbol_count; count++) {
    struct symbol *symbol = &symbols[bug("outermost-name") ? count : symbol_count - 1 - count];
    if (names(symbol)) return advance(), symbol;
  }
  fail("undeclared name");
  return NULL;
}

static int distance(struct symbol *symbol) {
  return bug("one-level") && level - symbol->level > 1 ? 1 : level - symbol->level;
}

static void expression(void);

static void factor(void) {
  if (isdigit((unsigned char)*token)) {
    emit(LIT, 0, bug("short-numbers") ? (short)atoi(token) : atoi(token));
    advance();
  } else if (accept("(")) {
    expression();
    expect(")");
  } else {
    struct symbol *symbol = find();
    if (symbol->kind == PROCEDURE) fail("a procedure is no value");
    if (symbol->kind == CONSTANT) emit(LIT, 0, symbol->value);
    else emit(LOD, distance(symbol), symbol->value);
  }
}

static void term(void) {
  for (factor(); is("*") || is("/");) {
    int op = is("*") ? 3 : 4;
    advance();
    if (bug("right-to-left")) term();
    else factor();
    emit(OPR, 0, op);
  }
}

static void expression(void) {
  if (is("-")) emit(LIT, 0, 0);
  else accept("+"), term();
  while (is("+") || is("-")) {
    int op = is("+") ? 1 : 2;
    advance();
    term();
    emit(OPR, 0, op);
  }
}

static void condition(void) {
  const char *relations[] = {"=", "<>", "<", "<=", ">", ">="};
  int at = 0, is_odd = accept("odd");
  expression();
  if (!is_odd) {
    while (!accept(relations[at]))
      if (++at == 6) fail("comparison expected");
    expression();
  }
  emit(OPR, 0, is_odd ? 11 : at == 3 && bug("less-for-at-most") ? 7 : 5 + at);
}

static struct symbol *variable(void) {
  struct symbol *symbol = find();
  if (symbol->kind != VARIABLE && !(symbol->kind == CONSTANT && bug("assigns-constants"))) fail("not a variable");
  return symbol;
}

static void statement(void) {
  struct symbol *symbol;
  int top = here(), jump;
  if (is_name()) {
    symbol = variable();
    expect(":=");
    expression();
    emit(STO, distance(symbol), symbol->value);
  } else if (accept("call")) {
    if ((symbol = find())->kind != PROCEDURE) fail("not a procedure");
    emit(CAL, bug("call-level") ? 0 : level - symbol->level, symbol->value);
  } else if (accept("begin")) {
    do statement();
    while (accept(";"));
    expect("end");
  } else if (accept("if")) {
    condition();
    expect("then");
    jump = emit(JPC, 0, 0);
    statement();
    if (accept("else")) {
      if (bug("crash-on-else")) abort();
      int past = bug("else-falls-through") ? jump : emit(JMP, 0, 0);
      code[jump][2] = here();
      statement();
      if (past != jump) code[past][2] = here();
    } else code[jump][2] = here();
  } else if (!bug("no-while") && accept("while")) {
    condition();
    expect("do");
    jump = emit(JPC, 0, 0);
    statement();
    emit(JMP, 0, top);
    code[jump][2] = here();
  } else if (accept("read")) {
    symbol = variable();
    emit(SYS, 0, 2);
    emit(STO, bug("read-level") ? 0 : distance(symbol), symbol->value);
  } else if (accept("write")) {
    expression();
    emit(SYS, 0, 1);
  }
}

static void block(struct symbol *owner) {
  int first = symbol_count, size = 3, jump = emit(JMP, 0, 0);
  level++;
  while (accept("const")) {
    do {
      struct symbol *symbol = declare(CONSTANT, 0);
      expect("=");
      if (!isdigit((unsigned char)*token)) fail("number expected");
      symbol->value = atoi(token);
      advance();
    } while (accept(","));
    expect(";");
  }
  while (accept("var")) {
    do declare(VARIABLE, size++);
    while (accept(","));
    expect(";");
  }
  if (owner && is("procedure") && bug("enters-inner")) owner->value = here();
  while (accept("procedure")) {
    struct symbol *symbol = declare(PROCEDURE, here());
    expect(";");
    block(symbol);
    expect(";");
  }
  code[jump][2] = here();
  emit(INC, 0, owner && size > 3 && bug("small-record") ? size - 1 : size);
  statement();
  emit(owner ? OPR : SYS, 0, owner ? 0 : 3);
  if (!bug("siblings") || level > 1) symbol_count = first;
  level--;
}

int main(int count, char **words) {
  FILE *file = count > 1 ? fopen(words[1], "r") : NULL;
  if (!file || !fread(source, 1, sizeof source - 1, file)) fail("no source");
  bugs = words + 2;
  advance();
  block(NULL);
  expect(".");
  puts("No errors, 1 file written.");
  file = fopen("elf.txt", "w");
  for (int at = 0; at < length; at++)
    fprintf(file, bug("fused-fields") ? "%d %d%5d\n" : "%d %d %d\n", code[at][0], code[at][1], code[at][2]);
  return fclose(file);
}
