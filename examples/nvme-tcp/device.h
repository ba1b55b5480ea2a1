/* The host's end of Lockstep's device protocol, which docs/devices.md describes. If the device
 * exits, stalls or breaks the protocol, these functions say so and end the program with status 3. */
#include <stdbool.h>
#include <stdint.h>

enum { MAX_TRANSFER = 128 * 1024 };

struct command {
  uint8_t opcode; /* An odd one sends its data, and an even one receives it. */
  uint32_t nsid, cdw[6]; /* CDW10 to CDW15 */
  uint32_t length;
  uint8_t *data;
};

struct completion {
  uint16_t status;
  uint32_t dw0, dw1;
};

/* Starts the program and greets it. Returns a descriptor that is readable only if it has failed. */
int device_start(char **argv, unsigned seconds_to_answer);
_Noreturn void device_failed(void);

struct completion device_admin(const struct command *command);
bool device_offers(const char *event);
void device_event(const char *event);
