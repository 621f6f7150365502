/* Runs the command line in COMMAND, and presses Ctrl+C when its own input ends. It needs a console of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

int main(void) {
  STARTUPINFOW start = {sizeof start};
  PROCESS_INFORMATION child;
  DWORD status;
  /* Whether Ctrl+C is ignored is inherited. */
  SetConsoleCtrlHandler(NULL, FALSE);
  if (!CreateProcessW(NULL, _wgetenv(L"COMMAND"), NULL, NULL, FALSE, 0, NULL, NULL, &start, &child)) return 1;
  SetConsoleCtrlHandler(NULL, TRUE);
  while (getchar() != EOF) continue;
  if (!GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0)) return 2;
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &status);
  return status;
}
