/* Stands in on the host for the guest's program of the same name, and ends as that one did.
 * It sends its arguments to GUEST_SOCKET, each ended by a zero byte, and gets the agent's answer.
 * It runs for every command, where an interpreter's start would take a quarter of the time. */
#define _GNU_SOURCE
#include <err.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

static char field[1 << 22];

static uint32_t read_field(FILE *answer) {
  uint32_t length;
  if (!fread(&length, sizeof length, 1, answer) || length > sizeof field ||
      fread(field, 1, length, answer) != length)
    errx(125, "no answer from the guest");
  return length;
}

int main(int argc, char **argv) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  const char *path = getenv("GUEST_SOCKET");
  snprintf(address.sun_path, sizeof address.sun_path, "%s", path ? path : "");
  int link = socket(AF_UNIX, SOCK_STREAM, 0);
  if (connect(link, &address, sizeof address)) err(125, "cannot reach the guest");
  argv[0] = basename(argv[0]);
  for (int i = 0; i < argc; i++) send(link, argv[i], strlen(argv[i]) + 1, 0);
  shutdown(link, SHUT_WR);

  FILE *answer = fdopen(link, "r");
  read_field(answer);
  uint8_t status = field[0];
  fwrite(field, 1, read_field(answer), stdout);
  fwrite(field, 1, read_field(answer), stderr);
  return status;
}
