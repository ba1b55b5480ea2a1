/* Preloaded into nvme-cli and sg_raw, this turns their ioctls on /dev/null into requests of the
 * device protocol, and exchanges them through two FIFOs in the folder $IOCTL_SHIM. An argument of
 * the tool that ends in /portN picks the port. No such ioctl ever reaches the kernel. */
#define _GNU_SOURCE
#include <errno.h>
#include <linux/nvme_ioctl.h>
#include <scsi/sg.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { DO_NOT_RETRY = 0x4000, DID_NO_CONNECT = 1, DRIVER_SENSE = 8 };

static int port;
static FILE *request;
static char *answer;

__attribute__((constructor)) static void find_port(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    const char *name = strrchr(argv[i], '/');
    if (name) sscanf(name, "/port%d", &port);
  }
}

static FILE *open_fifo(const char *name, const char *mode) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", getenv("IOCTL_SHIM"), name);
  FILE *fifo = fopen(path, mode);
  if (!fifo) abort();
  return fifo;
}

static void begin(const char *op) {
  request = open_fifo("requests", "w");
  fprintf(request, "{\"op\":\"%s\",\"port\":%d", op, port);
}

static void put_number(const char *key, unsigned value) {
  fprintf(request, ",\"%s\":%u", key, value);
}

static void put_bytes(const char *key, const unsigned char *bytes, size_t count) {
  fprintf(request, ",\"%s\":\"", key);
  for (size_t i = 0; i < count; i++) {
    putc_unlocked("0123456789abcdef"[bytes[i] >> 4], request);
    putc_unlocked("0123456789abcdef"[bytes[i] & 15], request);
  }
  putc('"', request);
}

/* Sends the request, and returns whether it was carried out. */
static int exchange(void) {
  static size_t capacity;
  fputs("}\n", request);
  fclose(request);
  FILE *answers = open_fifo("answers", "r");
  if (getline(&answer, &capacity, answers) < 0) abort();
  fclose(answers);
  return !strstr(answer, "\"error\":");
}

static const char *find(const char *key) {
  char label[32];
  int length = snprintf(label, sizeof label, "\"%s\":", key);
  const char *at = strstr(answer, label);
  return at ? at + length : NULL;
}

static unsigned get_number(const char *key) {
  return find(key) ? strtoul(find(key), NULL, 10) : 0;
}

static int nibble(char digit) { return digit <= '9' ? digit - '0' : digit - 'a' + 10; }

static size_t get_bytes(const char *key, unsigned char *bytes, size_t max) {
  const char *hex = find(key);
  size_t count = 0;
  for (; hex && hex[1] != '"' && count < max; hex += 2)
    bytes[count++] = nibble(hex[1]) << 4 | nibble(hex[2]);
  return count;
}

static int fail(int why) {
  errno = why;
  return -1;
}

static int admin(struct nvme_passthru_cmd *command) {
  unsigned char *data = (unsigned char *)(uintptr_t)command->addr;
  int sends = command->opcode & 1;
  begin("admin");
  put_number("opcode", command->opcode);
  put_number("nsid", command->nsid);
  put_number("cdw10", command->cdw10);
  put_number("cdw11", command->cdw11);
  put_number("cdw12", command->cdw12);
  put_number("cdw13", command->cdw13);
  put_number("cdw14", command->cdw14);
  put_number("cdw15", command->cdw15);
  put_bytes("data", data, sends ? command->data_len : 0);
  put_number("length", sends ? 0 : command->data_len);
  if (!exchange()) return fail(EIO);
  get_bytes("data", data, sends ? 0 : command->data_len);
  command->result = get_number("dw0");
  return get_number("status") ? get_number("status") | DO_NOT_RETRY : 0;
}

static int reset(const char *event) {
  begin("event");
  fprintf(request, ",\"name\":\"%s\"", event);
  return exchange() ? 0 : fail(EIO);
}

static int scsi(sg_io_hdr_t *io) {
  size_t length = io->dxfer_direction == SG_DXFER_FROM_DEV ? io->dxfer_len : 0;
  begin("scsi");
  put_bytes("cdb", io->cmdp, io->cmd_len);
  put_bytes("data", io->dxferp, io->dxfer_direction == SG_DXFER_TO_DEV ? io->dxfer_len : 0);
  put_number("length", length);
  /* As in the kernel, a command that is lost on the way is still a successful ioctl. */
  io->host_status = exchange() ? 0 : DID_NO_CONNECT;
  io->status = get_number("status");
  io->masked_status = io->status >> 1;
  io->sb_len_wr = get_bytes("sense", io->sbp, io->mx_sb_len);
  io->driver_status = io->sb_len_wr ? DRIVER_SENSE : 0;
  io->resid = length - get_bytes("data", io->dxferp, length);
  io->info = io->status || io->host_status ? SG_INFO_CHECK : SG_INFO_OK;
  return 0;
}

int ioctl(int fd, unsigned long code, ...) {
  va_list arguments;
  va_start(arguments, code);
  void *argument = va_arg(arguments, void *);
  va_end(arguments);
  if (_IOC_TYPE(code) != _IOC_TYPE(NVME_IOCTL_ID) && _IOC_TYPE(code) != _IOC_TYPE(SG_IO))
    return syscall(SYS_ioctl, fd, code, argument);

  struct stat node;
  if (fstat(fd, &node) || !S_ISCHR(node.st_mode) || node.st_rdev != makedev(1, 3))
    return fail(ENOTTY);
  switch ((unsigned)code) {
    case NVME_IOCTL_ADMIN_CMD: return admin(argument);
    case NVME_IOCTL_RESET: return reset("controller-reset");
    case NVME_IOCTL_SUBSYS_RESET: return reset("subsystem-reset");
    case SG_IO: return scsi(argument);
    case SG_GET_VERSION_NUM: *(int *)argument = 30536; return 0;
    default: return fail(ENOTTY);
  }
}
