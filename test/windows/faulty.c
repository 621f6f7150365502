/* A tool that goes wrong. Usage: faulty crash|hang|flood|fail [FILE TEXT]. With a file, it does so only if that has the text. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

static char content[1 << 16];

int main(int count, char **words) {
  if (count > 3) {
    FILE *file = fopen(words[2], "r");
    if (!file || !fread(content, 1, sizeof content - 1, file) || !strstr(content, words[3])) return 0;
  }
  if (!strcmp(words[1], "crash")) *(volatile int *)0 = 1;
  if (!strcmp(words[1], "hang")) Sleep(INFINITE);
  while (!strcmp(words[1], "flood")) puts("and so on, and so on, and so on, and so on, and so on, and so on");
  return -1;
}
