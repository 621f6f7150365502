/* Prints the name of each process, as `tasklist` does on Windows but not under Wine. */
#include <stdio.h>
#include <windows.h>
#include <tlhelp32.h>

int main(void) {
  HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
  PROCESSENTRY32 entry = {sizeof entry};
  for (int has = Process32First(snapshot, &entry); has; has = Process32Next(snapshot, &entry)) puts(entry.szExeFile);
  return 0;
}
