/* Runs the host's commands in the guest, one at a time. Each message is a row of fields, and a
 * field is its length, in four bytes, and then its bytes.
 *   Request: the arguments, each ended by a zero byte; the contents for /tmp/input.
 *   Answer:  the exit status, in one byte; standard output; standard error.
 * Under emulation, loading nvme-cli's libraries takes most of a command's time. So this is preloaded
 * into nvme-cli, where it takes over before main, and each run of `nvme` is a fork that calls main. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_FIELD = 1 << 22, MAX_ARGUMENTS = 64 };

typedef int main_function(int argc, char **argv);

static main_function *nvme_main;
static FILE *requests, *answers;
static char words[MAX_FIELD], bytes[MAX_FIELD];

static uint32_t read_field(char *field) {
  uint32_t length;
  if (!fread(&length, sizeof length, 1, requests) || length >= MAX_FIELD ||
      fread(field, 1, length, requests) != length)
    errx(1, "no request");
  return length;
}

static void write_field(const void *field, uint32_t length) {
  fwrite(&length, sizeof length, 1, answers);
  fwrite(field, 1, length, answers);
}

static int create(const char *path) {
  int file = open(path, O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  if (file < 0) err(1, "%s", path);
  return file;
}

static void write_file(int file) {
  ssize_t length = pread(file, bytes, MAX_FIELD, 0);
  if (length < 0 || length == MAX_FIELD) errx(1, "cannot pass on a command's output");
  write_field(bytes, length);
  close(file);
}

static int serve(void) {
  unsetenv("LD_PRELOAD");
  unsetenv("LD_BIND_NOW");
  int port = open("/dev/agent", O_RDWR | O_CLOEXEC);
  if (port < 0) err(1, "/dev/agent");
  requests = fdopen(port, "r");
  answers = fdopen(port, "w");
  for (;;) {
    char *argv[MAX_ARGUMENTS + 1] = {0}, *end = words + read_field(words);
    int argc = 0;
    for (char *word = words; word < end; word += strlen(word) + 1) {
      if (argc == MAX_ARGUMENTS) errx(1, "too many arguments");
      argv[argc++] = word;
    }
    int input = create("/tmp/input"), output = create("/tmp/output"), log = create("/tmp/log");
    ssize_t length = read_field(bytes);
    if (pwrite(input, bytes, length, 0) != length) err(1, "/tmp/input");

    pid_t child = fork();
    if (child == 0) {
      dup2(input, 0), dup2(output, 1), dup2(log, 2);
      if (strcmp(argv[0], "nvme") != 0) {
        execvp(argv[0], argv);
        _exit(127);
      }
      int status = nvme_main(argc, argv);
      fflush(stdout);
      _exit(status);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) err(1, "%s", argv[0]);
    uint8_t code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    close(input);
    write_field(&code, 1);
    write_file(output);
    write_file(log);
    fflush(answers);
  }
}

int __libc_start_main(main_function *main, int argc, char **argv, void *init, void *fini,
                      void *loader_fini, void *stack) {
  int (*start)(int (*)(void), int, char **, void *, void *, void *, void *) =
      dlsym(RTLD_NEXT, "__libc_start_main");
  nvme_main = main;
  return start(serve, argc, argv, init, fini, loader_fini, stack);
}
