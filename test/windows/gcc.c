/* A gcc for Wine. It hands its arguments to the host's MinGW, whose path is HOST_CC, with their paths translated. */
#include <windows.h>

int wmain(int count, wchar_t **words) {
  char *(*host_path_of)(wchar_t *) = (void *)GetProcAddress(GetModuleHandleA("kernel32"), "wine_get_unix_file_name");
  int (*run_on_host)(char **, int) = (void *)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
  char *arguments[count + 1], options[count][256];
  arguments[0] = HOST_CC, arguments[count] = NULL;
  for (int at = 1; at < count; at++) {
    WideCharToMultiByte(CP_UTF8, 0, words[at], -1, options[at], sizeof options[at], NULL, NULL);
    arguments[at] = words[at][0] == '-' ? options[at] : host_path_of(words[at]);
  }
  return run_on_host(arguments, TRUE);
}
