#!/usr/bin/env python3
"""A controller that has only the locks of two Boot Partitions. With --faulty, a reset ends them."""
import json
import sys

FAULTY = "--faulty" in sys.argv

NO_CHANGE, UNLOCKED, LOCKED, UNTIL_POWER_CYCLE = range(4)
SUCCESS, INVALID_OPCODE, INVALID_FIELD, NOT_CHANGEABLE = 0x000, 0x001, 0x002, 0x10E
IDENTIFY, SET_FEATURES, GET_FEATURES = 0x06, 0x09, 0x0A
WRITE_PROTECTION = 0x85

states = [LOCKED, LOCKED]


def identify():
    data = bytearray(4096)
    data[102] = 0b101  # BPCAP: protection through Set Features, and not through RPMB
    return {"status": SUCCESS, "data": data.hex()}


def set_features(value):
    wanted = [value & 7, value >> 3 & 7]
    if max(wanted) > UNTIL_POWER_CYCLE:
        return {"status": INVALID_FIELD}
    after = [new or old for new, old in zip(wanted, states)]
    if any(old == UNTIL_POWER_CYCLE != new for old, new in zip(states, after)):
        return {"status": NOT_CHANGEABLE}
    states[:] = after
    return {"status": SUCCESS}


def admin(opcode, cdw10, cdw11):
    if opcode == IDENTIFY and cdw10 & 0xFF == 1:
        return identify()
    if opcode == SET_FEATURES and cdw10 == WRITE_PROTECTION:
        return set_features(cdw11)
    if opcode == GET_FEATURES and cdw10 == WRITE_PROTECTION:
        return {"status": SUCCESS, "dw0": states[0] | states[1] << 3}
    known = opcode in (IDENTIFY, SET_FEATURES, GET_FEATURES)
    return {"status": INVALID_FIELD if known else INVALID_OPCODE}


for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "hello":
        events = ["factory-reset", "power-cycle", "controller-reset"]
        answer = {"version": 1, "device": "nvme", "events": events}
    elif request["op"] == "event":
        if request["name"] != "controller-reset" or FAULTY:
            states[:] = [LOCKED, LOCKED]
        answer = {}
    else:
        answer = admin(request["opcode"], request.get("cdw10", 0), request.get("cdw11", 0))
    print(json.dumps(answer), flush=True)
