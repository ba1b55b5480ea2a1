/* Presents a Lockstep device as a controller on NVMe/TCP. Admin commands go to the device. What
 * only fabrics has, such as Connect, the properties and Keep Alive, is answered here. */
#define _GNU_SOURCE
#include <err.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "device.h"

#define NQN "nqn.2026-01.dev.lockstep:device"

enum { MAX_LINKS = 8, QUEUE_SIZE = 128, CONTROLLER_ID = 1, MDTS = 5 /* 128 KiB */ };

/* The types of PDU, and one of our own that carries the name of an event. */
enum { IC_REQ, IC_RESP, CAPSULE = 4, RESPONSE, H2C_DATA, C2H_DATA, R2T = 9, EVENT = 0xEE };
enum { COMMON_HEADER = 8, DATA_HEADER = 24, CAPSULE_HEADER = 72, IC_SIZE = 128, LAST_PDU = 4 };

enum { IDENTIFY = 0x06, SET_FEATURES = 0x09, ASYNC_EVENT = 0x0C, KEEP_ALIVE = 0x18, FABRICS = 0x7F };
enum { PROPERTY_SET = 0, CONNECT = 1, PROPERTY_GET = 4 };
enum { NUMBER_OF_QUEUES = 0x07, KEEP_ALIVE_TIMER = 0x0F };
enum { CAP = 0x00, VS = 0x08, CC = 0x14, CSTS = 0x1C, CC_EN = 1, CC_SHN = 3 << 14 };

/* Our own refusals, each with Do Not Retry unless it may pass. */
enum {
  INVALID_OPCODE = 0x4001,
  INVALID_FIELD = 0x4002,
  SEQUENCE_ERROR = 0x400C,
  CONNECT_BUSY = 0x0181,
  CONNECT_INVALID = 0x4182,
};

/* A command that waits for its data. Its place in the table is its transfer tag. */
struct transfer {
  uint8_t entry[64], *data;
  uint32_t received;
};

/* A TCP connection, which carries one queue. */
static struct link {
  bool open, greeted;
  int socket;
  uint16_t queue, entries, head; /* There are no entries before Connect. */
  struct transfer transfers[QUEUE_SIZE];
} links[MAX_LINKS], *admin_link;

static uint32_t configuration; /* CC */
static uint32_t version;       /* VS */

static uint32_t get(const uint8_t *bytes, int size) {
  uint32_t value = 0;
  while (size--) value = value << 8 | bytes[size];
  return value;
}

static void put(uint8_t *bytes, int size, uint32_t value) {
  for (int i = 0; i < size; i++) bytes[i] = value >> 8 * i;
}

static struct completion status(uint16_t code) { return (struct completion){.status = code}; }
static struct completion result(uint32_t dw0) { return (struct completion){.dw0 = dw0}; }

/* ---- The controller. ---- */

static void configure(uint32_t value) {
  bool resets = (configuration & CC_EN) && !(value & CC_EN);
  if (resets && device_offers("controller-reset")) device_event("controller-reset");
  configuration = value;
}

static struct completion property(int type, const struct command *command) {
  uint32_t offset = command->cdw[1];
  if (type == PROPERTY_SET) {
    if (offset != CC) return status(INVALID_FIELD);
    configure(command->cdw[2]);
    return result(0);
  }
  switch (offset) {
    case CAP: /* Contiguous queues, ready within 15 s, and the NVM command set */
      return (struct completion){.dw0 = (QUEUE_SIZE - 1) | 1 << 16 | 30 << 24, .dw1 = 1 << 5};
    case VS: return result(version);
    case CC: return result(configuration);
    case CSTS: /* Becoming ready and shutting down take no time. */
      return result((configuration & CC_EN) | (configuration & CC_SHN ? 2 << 2 : 0));
    default: return status(INVALID_FIELD);
  }
}

static struct completion connect_queue(struct link *link, const struct command *command) {
  uint16_t queue = command->cdw[0] >> 16, last_entry = command->cdw[1];
  if (link->entries || (queue > 0 && !admin_link)) return status(SEQUENCE_ERROR);
  if (command->length != 1024 || queue > 1 || last_entry >= QUEUE_SIZE)
    return status(CONNECT_INVALID);
  if (strcmp((char *)command->data + 256, NQN) != 0) {
    warnx("refused a host that asked for another subsystem than " NQN);
    return (struct completion){.status = CONNECT_INVALID, .dw0 = 1 << 16 | 256};
  }
  if (queue == 0 && admin_link) {
    warnx("refused a second host");
    return status(CONNECT_BUSY);
  }
  if (queue == 0) admin_link = link;
  link->queue = queue;
  link->entries = last_entry + 1;
  return result(CONTROLLER_ID);
}

/* Changes the fields of Identify Controller that describe the transport. */
static void patch_identity(uint8_t *data) {
  if (data[77] == 0 || data[77] > MDTS) data[77] = MDTS;
  put(data + 78, 2, CONTROLLER_ID);
  put(data + 320, 2, 10);               /* KAS: Keep Alive, in steps of a second */
  put(data + 514, 2, QUEUE_SIZE);       /* MAXCMD */
  put(data + 536, 4, 1 << 20 | 1);      /* SGLS: supported, with offsets */
  strncpy((char *)data + 768, NQN, 256); /* SUBNQN */
  put(data + 1792, 4, 4);               /* IOCCSZ: a command, with no data */
  put(data + 1796, 4, 1);               /* IORCSZ: a completion */
  put(data + 1800, 3, 0);               /* ICDOFF and FCATT */
  data[1803] = 1;                       /* MSDBD */
}

static struct completion execute(struct link *link, const struct command *command) {
  uint8_t type = command->nsid, selector = command->cdw[0];
  if (command->opcode == FABRICS && type == CONNECT) return connect_queue(link, command);
  if (!link->entries) return status(SEQUENCE_ERROR);
  /* Linux insists on an I/O queue, but the device protocol has no I/O commands. */
  if (link != admin_link) return status(INVALID_OPCODE);
  if (command->opcode == FABRICS)
    return type == PROPERTY_SET || type == PROPERTY_GET ? property(type, command)
                                                        : status(INVALID_OPCODE);
  if (!(configuration & CC_EN)) return status(SEQUENCE_ERROR);
  if (command->opcode == KEEP_ALIVE) return result(0);
  if (command->opcode == SET_FEATURES && (selector == NUMBER_OF_QUEUES || selector == KEEP_ALIVE_TIMER))
    return result(0); /* For the former, 0 means one queue. */

  struct completion completion = device_admin(command);
  /* The buffer has room for the whole structure, even if the host asked for less. */
  if (command->opcode == IDENTIFY && selector == 1) patch_identity(command->data);
  return completion;
}

/* ---- NVMe/TCP. A function that returns a string returns why the link must end, or NULL. ---- */

static void send_pdu(int socket, int type, uint8_t *header, int size, const void *data, int count) {
  header[0] = type;
  header[2] = size;
  header[3] = count ? size : 0;
  put(header + 4, 4, size + count);
  struct iovec parts[] = {{header, size}, {(void *)data, count}};
  struct msghdr message = {.msg_iov = parts, .msg_iovlen = 2};
  /* The next read notices a failure. */
  if (sendmsg(socket, &message, MSG_NOSIGNAL) != size + count) shutdown(socket, SHUT_RDWR);
}

static uint32_t data_length(const uint8_t *entry) { return get(entry + 32, 4); }

static void respond(struct link *link, const uint8_t *entry, struct completion completion) {
  uint8_t header[DATA_HEADER] = {0};
  if (link->entries) link->head = (link->head + 1) % link->entries;
  put(header + 8, 4, completion.dw0);
  put(header + 12, 4, completion.dw1);
  put(header + 16, 2, link->head);
  put(header + 18, 2, link->queue);
  memcpy(header + 20, entry + 2, 2); /* the command's id */
  put(header + 22, 2, completion.status << 1);
  send_pdu(link->socket, RESPONSE, header, sizeof header, NULL, 0);
}

/* Carries out a submission queue entry, once any data that it sends is at hand. */
static void run(struct link *link, const uint8_t *entry, const uint8_t *sent) {
  static uint8_t buffer[MAX_TRANSFER];
  struct command command = {
      .opcode = entry[0], .nsid = get(entry + 4, 4), .length = data_length(entry), .data = buffer};
  for (int i = 0; i < 6; i++) command.cdw[i] = get(entry + 40 + 4 * i, 4);
  if (sent) memcpy(buffer, sent, command.length);
  if (command.opcode == ASYNC_EVENT) return; /* It stays outstanding, as there are no such events. */

  struct completion completion = execute(link, &command);
  if (!sent && command.length && completion.status == 0) {
    uint8_t header[DATA_HEADER] = {[1] = LAST_PDU};
    memcpy(header + 8, entry + 2, 2);
    put(header + 16, 4, command.length);
    send_pdu(link->socket, C2H_DATA, header, sizeof header, buffer, command.length);
  }
  respond(link, entry, completion);
}

static const char *ask_for_data(struct link *link, const uint8_t *entry) {
  int tag = 0;
  while (tag < QUEUE_SIZE && link->transfers[tag].data) tag++;
  if (tag == QUEUE_SIZE) return "more commands than a queue holds";
  struct transfer *transfer = &link->transfers[tag];
  *transfer = (struct transfer){.data = malloc(data_length(entry))};
  if (!transfer->data) return "out of memory";
  memcpy(transfer->entry, entry, sizeof transfer->entry);

  uint8_t header[DATA_HEADER] = {0};
  memcpy(header + 8, entry + 2, 2);
  put(header + 10, 2, tag);
  put(header + 16, 4, data_length(entry));
  send_pdu(link->socket, R2T, header, sizeof header, NULL, 0);
  return NULL;
}

static const char *on_capsule(struct link *link, const uint8_t *entry, const uint8_t *data, uint32_t count) {
  uint32_t length = data_length(entry);
  bool sends = entry[0] & 1;
  if (length > MAX_TRANSFER || (count && (!sends || count != length)))
    respond(link, entry, status(INVALID_FIELD));
  else if (sends && count < length)
    return ask_for_data(link, entry);
  else
    run(link, entry, sends ? data : NULL);
  return NULL;
}

static const char *on_data(struct link *link, const uint8_t *header, const uint8_t *data, uint32_t count) {
  uint32_t tag = get(header + 10, 2), offset = get(header + 12, 4);
  if (tag >= QUEUE_SIZE || !link->transfers[tag].data) return "data that was not asked for";
  struct transfer *transfer = &link->transfers[tag];
  uint32_t length = data_length(transfer->entry);
  if (offset != transfer->received || count > length - offset) return "data out of place";
  memcpy(transfer->data + offset, data, count);
  transfer->received += count;
  if (transfer->received == length) {
    run(link, transfer->entry, transfer->data);
    free(transfer->data);
    transfer->data = NULL;
  }
  return NULL;
}

static const char *on_greeting(struct link *link, const uint8_t *request) {
  if (get(request + 8, 4) != 0) return "digests, alignment and later formats are not supported";
  uint8_t header[IC_SIZE] = {0};
  put(header + 12, 4, MAX_TRANSFER); /* MAXH2CDATA */
  send_pdu(link->socket, IC_RESP, header, sizeof header, NULL, 0);
  link->greeted = true;
  return NULL;
}

/* Answers 'y' once the event is over, or 'n' if the device does not offer it. */
static const char *on_event(struct link *link, const char *name) {
  bool offered = device_offers(name);
  if (offered) device_event(name);
  send(link->socket, offered ? "y" : "n", 1, MSG_NOSIGNAL);
  return "";
}

static bool receive(int socket, void *bytes, size_t count) {
  return count == 0 || recv(socket, bytes, count, MSG_WAITALL) == (ssize_t)count;
}

/* Handles one PDU. An empty reason means that the link ends in the ordinary way. */
static const char *serve(struct link *link) {
  static uint8_t pdu[256 + MAX_TRANSFER];
  if (!receive(link->socket, pdu, COMMON_HEADER)) return "";
  uint32_t type = pdu[0], header = pdu[2], size = get(pdu + 4, 4), start = pdu[3] ? pdu[3] : header;
  if (header < COMMON_HEADER || start < header || size < start || size >= sizeof pdu)
    return "not NVMe/TCP";
  if (!receive(link->socket, pdu + COMMON_HEADER, size - COMMON_HEADER)) return "a PDU was cut off";
  pdu[size] = 0;

  if (!link->greeted && type == EVENT) return on_event(link, (char *)pdu + start);
  if (!link->greeted && type == IC_REQ && header == IC_SIZE) return on_greeting(link, pdu);
  if (link->greeted && type == CAPSULE && header == CAPSULE_HEADER)
    return on_capsule(link, pdu + COMMON_HEADER, pdu + start, size - start);
  if (link->greeted && type == H2C_DATA && header == DATA_HEADER)
    return on_data(link, pdu, pdu + start, size - start);
  return "an unexpected PDU";
}

/* ---- Sockets. ---- */

static void set_option(int socket, int level, int name, int value) {
  setsockopt(socket, level, name, &value, sizeof value);
}

static void open_link(int listener) {
  int socket = accept(listener, NULL, NULL), place = 0;
  if (socket < 0) return;
  while (place < MAX_LINKS && links[place].open) place++;
  if (place == MAX_LINKS) {
    warnx("dropped a connection: there are too many");
    close(socket);
    return;
  }
  /* A host that stalls in the middle of a PDU, or vanishes, must not keep the next one out. */
  struct timeval patience = {.tv_sec = 10};
  setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
  set_option(socket, SOL_SOCKET, SO_KEEPALIVE, 1);
  set_option(socket, IPPROTO_TCP, TCP_KEEPIDLE, 10);
  set_option(socket, IPPROTO_TCP, TCP_KEEPINTVL, 2);
  set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
  links[place] = (struct link){.open = true, .socket = socket};
}

static void close_link(struct link *link, const char *why) {
  if (*why) warnx("dropped a connection: %s", why);
  close(link->socket);
  link->open = false;
  for (int tag = 0; tag < QUEUE_SIZE; tag++) free(link->transfers[tag].data);
  if (link == admin_link) {
    admin_link = NULL;
    configure(0); /* Losing the admin queue resets a controller. */
  }
}

static _Noreturn void be_target(const struct addrinfo *at, const char *name, char **program, int seconds) {
  int listener = socket(at->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
  set_option(listener, SOL_SOCKET, SO_REUSEADDR, 1);
  if (bind(listener, at->ai_addr, at->ai_addrlen) || listen(listener, MAX_LINKS))
    err(2, "cannot listen on %s", name);

  int device = device_start(program, seconds);
  uint8_t identity[4096];
  struct command identify = {.opcode = IDENTIFY, .cdw = {1}, .length = 4096, .data = identity};
  if (device_admin(&identify).status) errx(3, "the device refuses Identify Controller");
  version = get(identity + 80, 4) ? get(identity + 80, 4) : 0x10201; /* Fabrics began with 1.2.1. */
  if (!device_offers("controller-reset"))
    warnx("the device does not offer controller-reset, so it will not notice the host's resets");
  warnx("serving " NQN " on %s", name);

  for (;;) {
    struct pollfd ready[MAX_LINKS + 2] = {[MAX_LINKS] = {listener, POLLIN, 0}, {device, POLLIN, 0}};
    for (int i = 0; i < MAX_LINKS; i++)
      ready[i] = (struct pollfd){links[i].open ? links[i].socket : -1, POLLIN, 0};
    poll(ready, MAX_LINKS + 2, -1);
    if (ready[MAX_LINKS + 1].revents) device_failed();
    for (int i = 0; i < MAX_LINKS; i++) {
      const char *why = ready[i].revents ? serve(&links[i]) : NULL;
      if (why) close_link(&links[i], why);
    }
    if (ready[MAX_LINKS].revents) open_link(listener);
  }
}

static void request_event(const struct addrinfo *at, const char *name, const char *event) {
  int target = socket(at->ai_family, SOCK_STREAM, 0);
  if (connect(target, at->ai_addr, at->ai_addrlen)) err(3, "cannot reach a target on %s", name);
  uint8_t header[COMMON_HEADER] = {0}, answer = 0;
  send_pdu(target, EVENT, header, sizeof header, event, strlen(event));
  receive(target, &answer, 1);
  if (answer == 'n') errx(2, "the device does not offer the event '%s'", event);
  if (answer != 'y') errx(3, "the target on %s did not carry out the event", name);
}

static _Noreturn void usage(void) {
  fputs("usage: nvme-tcp [-a ADDRESS] [-p PORT] [-t SECONDS] -- CMD ARGS   serves a device\n"
        "       nvme-tcp [-a ADDRESS] [-p PORT] -e EVENT                   brings about an event\n",
        stderr);
  exit(2);
}

static int number(const char *text) {
  char *end;
  long value = strtol(text, &end, 10);
  if (*end || value < 1 || value > 65535) errx(2, "'%s' is not a number from 1 to 65535", text);
  return value;
}

int main(int argc, char **argv) {
  const char *address = "127.0.0.1", *port = "4420", *event = NULL;
  int seconds = 30;
  for (int option; (option = getopt(argc, argv, "+a:p:t:e:")) != -1;) {
    switch (option) {
      case 'a': address = optarg; break;
      case 'p': port = optarg; break;
      case 't': seconds = number(optarg); break;
      case 'e': event = optarg; break;
      default: usage();
    }
  }
  if (event ? optind < argc : optind == argc) usage();

  char name[128];
  snprintf(name, sizeof name, "%s port %d", address, number(port));
  struct addrinfo *at, hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICHOST};
  if (getaddrinfo(address, port, &hints, &at)) errx(2, "'%s' is not an IP address", address);
  if (!event) be_target(at, name, argv + optind, seconds);
  request_event(at, name, event);
  freeaddrinfo(at);
  return 0;
}
