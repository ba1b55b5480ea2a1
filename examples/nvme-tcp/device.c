#define _GNU_SOURCE
#include "device.h"

#include <err.h>
#include <fcntl.h>
#include <jansson.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static pid_t process;
static FILE *requests, *answers;
static unsigned time_limit;
static json_t *hello;

static void stop(void) { kill(process, SIGTERM); }

static void time_out(int signal) {
  static const char message[] = "nvme-tcp: the device did not answer in time; -t sets the limit\n";
  (void)signal;
  (void)!write(STDERR_FILENO, message, sizeof message - 1);
  kill(process, SIGKILL);
  _exit(3);
}

void device_failed(void) {
  alarm(time_limit);
  errx(3, "the device %s", getc(answers) == EOF ? "has exited" : "printed a line unasked");
}

/* Sends a request and frees it. The answer lasts until the next call. */
static json_t *ask(json_t *request) {
  static char *line;
  static size_t capacity;
  static json_t *answer;
  alarm(time_limit);
  json_dumpf(request, requests, JSON_COMPACT);
  json_decref(request);
  if (putc('\n', requests) == EOF || fflush(requests) || getline(&line, &capacity, answers) < 0)
    errx(3, "the device has exited");
  alarm(0);
  json_decref(answer);
  answer = json_loads(line + (strncmp(line, "\xEF\xBB\xBF", 3) ? 0 : 3), 0, NULL);
  if (!json_is_object(answer))
    errx(3, "the device's answer is not a JSON object: %.80s", strsep(&line, "\r\n"));
  const char *why = json_string_value(json_object_get(answer, "error"));
  if (why) errx(3, "the device answered with an error: %s", why);
  return answer;
}

/* ---- The protocol's values. A missing number is 0, and missing bytes are empty. ---- */

static uint32_t get_number(json_t *answer, const char *key, uint32_t max) {
  json_t *value = json_object_get(answer, key);
  if (!value || json_is_null(value)) return 0;
  json_int_t number = json_integer_value(value);
  if (!json_is_integer(value) || number < 0 || number > max)
    errx(3, "the device's %s is not a number from 0 to %u", key, max);
  return number;
}

static int digit(char hex) { return hex <= '9' ? hex - '0' : (hex | 0x20) - 'a' + 10; }

/* Fills the buffer, with zeros where the answer is short. */
static void get_data(json_t *answer, uint8_t *bytes, size_t count) {
  json_t *value = json_object_get(answer, "data");
  const char *hex = !value || json_is_null(value) ? "" : json_string_value(value);
  size_t digits = json_string_length(value);
  if (!hex || digits % 2 || digits / 2 > count || strspn(hex, "0123456789abcdefABCDEF") != digits)
    errx(3, "the device's data is not at most %zu bytes in hex", count);
  memset(bytes, 0, count);
  for (size_t i = 0; i < digits; i += 2) bytes[i / 2] = digit(hex[i]) << 4 | digit(hex[i + 1]);
}

static void put_data(json_t *request, const uint8_t *bytes, size_t count) {
  static char hex[2 * MAX_TRANSFER];
  for (size_t i = 0; i < count; i++) {
    hex[2 * i] = "0123456789abcdef"[bytes[i] >> 4];
    hex[2 * i + 1] = "0123456789abcdef"[bytes[i] & 15];
  }
  json_object_set_new(request, "data", json_stringn_nocheck(hex, 2 * count));
}

static void put_number(json_t *request, const char *key, uint32_t number) {
  if (number) json_object_set_new(request, key, json_integer(number));
}

/* ---- The three requests. ---- */

int device_start(char **argv, unsigned seconds_to_answer) {
  int in[2], out[2];
  if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC)) err(3, "cannot make a pipe");
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  posix_spawn_file_actions_adddup2(&streams, in[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&streams, out[1], STDOUT_FILENO);
  int error = posix_spawnp(&process, argv[0], &streams, NULL, argv, environ);
  if (error) errx(2, "cannot start %s: %s", argv[0], strerror(error));
  posix_spawn_file_actions_destroy(&streams);
  close(in[0]);
  close(out[1]);
  requests = fdopen(in[1], "w");
  answers = fdopen(out[0], "r");
  time_limit = seconds_to_answer;
  signal(SIGALRM, time_out);
  signal(SIGPIPE, SIG_IGN);
  atexit(stop);

  hello = json_incref(ask(json_pack("{s:s, s:i}", "op", "hello", "version", 1)));
  const char *family = json_string_value(json_object_get(hello, "device"));
  if (get_number(hello, "version", UINT32_MAX) != 1 || !family || strcmp(family, "nvme") != 0)
    errx(2, "%s is not an NVMe device that speaks version 1 of the protocol", argv[0]);
  return out[0];
}

struct completion device_admin(const struct command *command) {
  static const char *const dwords[] = {"cdw10", "cdw11", "cdw12", "cdw13", "cdw14", "cdw15"};
  bool sends = command->opcode & 1;
  json_t *request = json_pack("{s:s, s:i}", "op", "admin", "opcode", command->opcode);
  put_number(request, "nsid", command->nsid);
  for (int i = 0; i < 6; i++) put_number(request, dwords[i], command->cdw[i]);
  if (sends && command->length) put_data(request, command->data, command->length);
  if (!sends) put_number(request, "length", command->length);

  json_t *answer = ask(request);
  if (!sends && command->length) get_data(answer, command->data, command->length);
  return (struct completion){.status = get_number(answer, "status", 0x7FFF),
                             .dw0 = get_number(answer, "dw0", UINT32_MAX)};
}

bool device_offers(const char *event) {
  size_t index;
  json_t *name;
  json_array_foreach(json_object_get(hello, "events"), index, name) {
    if (json_is_string(name) && strcmp(json_string_value(name), event) == 0) return true;
  }
  return false;
}

void device_event(const char *event) { ask(json_pack("{s:s, s:s}", "op", "event", "name", event)); }
