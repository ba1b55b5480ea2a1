CFLAGS ?= -O2 -Wall -Wextra
LDLIBS = -ljansson

nvme-tcp: nvme-tcp.c device.c device.h
	$(LINK.c) nvme-tcp.c device.c $(LDLIBS) -o $@

clean:
	rm -f nvme-tcp

.PHONY: clean
