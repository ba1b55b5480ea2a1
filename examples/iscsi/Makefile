CFLAGS ?= -O2 -Wall -Wextra
LDLIBS = -liscsi -ljansson

iscsi-tape: iscsi-tape.c

clean:
	rm -f iscsi-tape

.PHONY: clean
