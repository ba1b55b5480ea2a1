/* Presents a tape drive on iSCSI as a Lockstep device: a JSON request a line on standard input, an
 * answer a line on standard output. docs/devices.md describes the protocol. */
#include <iscsi/iscsi.h>
#include <iscsi/scsi-lowlevel.h>
#include <jansson.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_PORTS = 8, MAX_TRANSFER = 1 << 24 };

static const char *address;
static int lun, ports = 1, volumes = 1;
static struct iscsi_context *sessions[MAX_PORTS];
static json_t *commands; /* the user's shell command for each event */
static unsigned char buffer[MAX_TRANSFER];

/* ---- The protocol's values. A missing number is 0, and missing bytes are empty. ---- */

static json_t *error(const char *why) { return json_pack("{s:s}", "error", why); }

/* Returns a number from 0 to max, or -1. */
static int get_number(json_t *request, const char *key, int max) {
  json_t *value = json_object_get(request, key);
  json_int_t number = json_integer_value(value);
  return (value && !json_is_integer(value)) || number < 0 || number > max ? -1 : (int)number;
}

/* Decodes at most max bytes, and returns how many there were, or -1. */
static int get_bytes(json_t *request, const char *key, unsigned char *bytes, size_t max) {
  json_t *value = json_object_get(request, key);
  const char *hex = value ? json_string_value(value) : "";
  size_t digits = json_string_length(value);
  if (!hex || digits % 2 || digits / 2 > max || strspn(hex, "0123456789abcdefABCDEF") != digits)
    return -1;
  for (size_t i = 0; i < digits; i += 2)
    bytes[i / 2] = strtol((char[]){hex[i], hex[i + 1], 0}, NULL, 16);
  return digits / 2;
}

static void put_bytes(json_t *answer, const char *key, const unsigned char *bytes, size_t count) {
  static char hex[2 * MAX_TRANSFER];
  for (size_t i = 0; i < count; i++) {
    hex[2 * i] = "0123456789abcdef"[bytes[i] >> 4];
    hex[2 * i + 1] = "0123456789abcdef"[bytes[i] & 15];
  }
  if (count > 0) json_object_set_new(answer, key, json_stringn(hex, 2 * count));
}

/* ---- iSCSI. Each port is an initiator with a session of its own. ---- */

/* libiscsi's all-in-one connect would clear the Unit Attentions that are to be tested, and its
 * automatic reconnection would hide a lost session. */
static void log_in(void) {
  for (int port = 0; port < ports; port++) {
    char name[64];
    snprintf(name, sizeof name, "iqn.2026-01.dev.lockstep:port%d", port);
    struct iscsi_context *session = sessions[port] = iscsi_create_context(name);
    iscsi_set_noautoreconnect(session, 1);
    iscsi_set_session_type(session, ISCSI_SESSION_NORMAL);
    struct iscsi_url *url = iscsi_parse_full_url(session, address);
    if (!url || iscsi_set_targetname(session, url->target) ||
        iscsi_connect_sync(session, url->portal) || iscsi_login_sync(session)) {
      fprintf(stderr, "iscsi-tape: cannot log in: %s\n", iscsi_get_error(session));
      exit(1);
    }
    lun = url->lun;
    iscsi_destroy_url(url);
  }
}

static void log_out(void) {
  for (int port = 0; port < ports; port++) {
    iscsi_logout_sync(sessions[port]);
    iscsi_destroy_context(sessions[port]);
  }
}

/* ---- The three requests. ---- */

static json_t *hello(void) {
  json_t *events = json_pack("[s]", "reset"), *command;
  const char *name;
  json_object_foreach(commands, name, command) {
    if (strcmp(name, "reset") != 0) json_array_append_new(events, json_string(name));
  }
  return json_pack("{s:i, s:s, s:i, s:i, s:o}", "version", 1, "device", "tape", "ports", ports,
                   "volumes", json_object_get(commands, "insert") ? volumes : 0, "events", events);
}

static json_t *scsi(struct iscsi_context *session, json_t *request) {
  unsigned char cdb[SCSI_CDB_MAX_SIZE];
  int cdb_size = get_bytes(request, "cdb", cdb, sizeof cdb);
  int out = get_bytes(request, "data", buffer, sizeof buffer);
  int in = get_number(request, "length", sizeof buffer);
  if (cdb_size < 1 || out < 0 || in < 0 || (out && in)) return error("bad cdb, data or length");

  int direction = out ? SCSI_XFER_WRITE : in ? SCSI_XFER_READ : SCSI_XFER_NONE;
  struct scsi_task *task = scsi_create_task(cdb_size, cdb, direction, out + in);
  memset(buffer + out, 0, in);
  if (out) scsi_task_add_data_out_buffer(task, out, buffer);
  if (in) scsi_task_add_data_in_buffer(task, in, buffer);
  /* libiscsi reports its own failures as statuses of more than a byte. They are not the drive's. */
  if (!iscsi_scsi_command_sync(session, lun, task, NULL) || (task->status & ~0xFF)) {
    fprintf(stderr, "iscsi-tape: lost the target: %s\n", iscsi_get_error(session));
    exit(1);
  }

  json_t *answer = json_pack("{s:i}", "status", task->status);
  /* The sense data follows two bytes that give its length. */
  if (task->status == SCSI_STATUS_CHECK_CONDITION && task->datain.size > 2) {
    int size = scsi_get_uint16(task->datain.data), sent = task->datain.size - 2;
    put_bytes(answer, "sense", task->datain.data + 2, size < sent ? size : sent);
  }
  size_t unused = task->residual_status == SCSI_RESIDUAL_UNDERFLOW ? task->residual : 0;
  if (unused < (size_t)in) put_bytes(answer, "data", buffer, in - unused);
  scsi_free_scsi_task(task);
  return answer;
}

static void export(const char *name, int value) {
  char text[16];
  snprintf(text, sizeof text, "%d", value);
  setenv(name, text, 1);
}

static json_t *event(struct iscsi_context *session, json_t *request) {
  const char *name = json_string_value(json_object_get(request, "name"));
  int volume = get_number(request, "volume", volumes - 1);
  if (!name || volume < 0) return error("bad name or volume");
  const char *command = json_string_value(json_object_get(commands, name));
  if (!command && strcmp(name, "reset") == 0)
    return iscsi_task_mgmt_lun_reset_sync(session, lun) ? error("the reset failed") : json_object();
  if (!command) return error("no such event");

  setenv("LOCKSTEP_EVENT", name, 1);
  setenv("LOCKSTEP_COMMAND", command, 1);
  export("LOCKSTEP_VOLUME", volume);
  export("LOCKSTEP_TAB", json_is_true(json_object_get(request, "tab")));
  /* No session outlives a loss of power. */
  bool loses_power = strcmp(name, "power-cycle") == 0 || strcmp(name, "factory-reset") == 0;
  if (loses_power) log_out();
  /* Standard input and output belong to the protocol, so the command gets neither. */
  int status = system("exec </dev/null >&2; eval \"$LOCKSTEP_COMMAND\"");
  if (loses_power) log_in();
  return status ? error("the event's command failed") : json_object();
}

static json_t *answer_to(json_t *request) {
  const char *op = json_string_value(json_object_get(request, "op"));
  int port = get_number(request, "port", ports - 1);
  if (!op) return error("not a JSON object with an op");
  if (port < 0) return error("no such port");
  if (strcmp(op, "hello") == 0) return hello();
  if (strcmp(op, "scsi") == 0) return scsi(sessions[port], request);
  if (strcmp(op, "event") == 0) return event(sessions[port], request);
  return error("no such op");
}

static bool read_arguments(int argc, char **argv) {
  commands = json_object();
  for (int option; (option = getopt(argc, argv, "i:v:e:")) != -1;) {
    if (option == 'i') {
      ports = atoi(optarg);
    } else if (option == 'v') {
      volumes = atoi(optarg);
    } else if (option == 'e' && strchr(optarg, '=')) {
      char *command = optarg, *name = strsep(&command, "=");
      json_object_set_new(commands, name, json_string(command));
    } else {
      return false;
    }
  }
  address = argv[optind];
  return optind == argc - 1 && ports >= 1 && ports <= MAX_PORTS && volumes >= 1;
}

int main(int argc, char **argv) {
  if (!read_arguments(argc, argv)) {
    fputs("usage: iscsi-tape [-i INITIATORS] [-v VOLUMES] [-e EVENT=COMMAND]... "
          "iscsi://HOST[:PORT]/TARGET/LUN\n", stderr);
    return 2;
  }
  signal(SIGPIPE, SIG_IGN);
  log_in();
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, stdin) > 0) {
    json_t *request = json_loads(line, 0, NULL), *answer = answer_to(request);
    json_dumpf(answer, stdout, JSON_COMPACT);
    putchar('\n');
    fflush(stdout); /* Lockstep waits for each answer before it sends more. */
    json_decref(request);
    json_decref(answer);
  }
  free(line);
  log_out();
  return 0;
}
