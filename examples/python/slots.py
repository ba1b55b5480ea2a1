#!/usr/bin/env python3
"""Firmware slots, and the few lines that tie them to Slots.tla. --faulty plants a fault."""
import json
import sys

FAULTY = "--faulty" in sys.argv


class Slots:
    """Each method returns False to refuse."""

    def __init__(self):
        self.holds = {"a": "empty", "b": "empty"}
        self.active = "a"
        self.locked = set()
        self.buffer = None

    def Download(self, image):
        self.buffer = image

    def Commit(self, slot):
        if self.buffer is None or slot in self.locked or slot == self.active:
            return False
        self.holds[slot], self.buffer = self.buffer, None

    def Activate(self, slot):
        if self.holds[slot] == "empty":
            return False
        self.active = slot

    def Lock(self, slot):
        self.locked.add(slot)

    def PowerCycle(self):
        self.locked.clear()
        if not FAULTY:
            self.buffer = None

    def state(self):
        """The buffer cannot be read back, so the variable staged is left out."""
        return {"holds": self.holds, "active": self.active, "locked": {"#set": list(self.locked)}}


slots = Slots()
for line in sys.stdin:
    message = json.loads(line)
    if message["op"] == "hello":
        answer = {"version": 1, "device": "spec", "events": ["factory-reset"]}
    elif message["op"] == "event":
        slots, answer = Slots(), {}
    else:
        request = message["request"]
        refused = getattr(slots, request["action"])(*request["args"]) is False
        answer = {"response": {"refused": True} if refused else {"state": slots.state()}}
    print(json.dumps(answer), flush=True)
