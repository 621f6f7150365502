/* `taskkill /pid ID [/T] /F` as Microsoft describes it, for Wine, whose own ignores /T. */
#include <stdlib.h>
#include <string.h>
#include <windows.h>
#include <tlhelp32.h>

static ULONGLONG start_of(HANDLE process) {
  FILETIME start, other;
  GetProcessTimes(process, &start, &other, &other, &other);
  return (ULONGLONG)start.dwHighDateTime << 32 | start.dwLowDateTime;
}

/* An id is used again, so a process that is older than its parent is another's child. */
static int end(DWORD id, int with_children, ULONGLONG parent_start) {
  HANDLE process = OpenProcess(SYNCHRONIZE | PROCESS_TERMINATE | PROCESS_QUERY_INFORMATION, FALSE, id);
  if (!process || start_of(process) < parent_start) return 0;
  int ended = TerminateProcess(process, 1);
  if (!with_children) return ended;
  WaitForSingleObject(process, INFINITE);
  HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
  PROCESSENTRY32 entry = {sizeof entry};
  for (int has = Process32First(snapshot, &entry); has; has = Process32Next(snapshot, &entry))
    if (entry.th32ParentProcessID == id) end(entry.th32ProcessID, 1, start_of(process));
  return ended;
}

int main(int word_count, char **words) {
  DWORD id = 0;
  int with_children = 0, is_forced = 0;
  for (int at = 1; at < word_count; at++) {
    if (!_stricmp(words[at], "/pid") && words[at + 1]) id = atol(words[++at]);
    else if (!_stricmp(words[at], "/T")) with_children = 1;
    else if (!_stricmp(words[at], "/F")) is_forced = 1;
    else return 1;
  }
  /* A program with no window ends only by force. */
  if (!is_forced) return 1;
  return end(id, with_children, 0) ? 0 : 128;
}
