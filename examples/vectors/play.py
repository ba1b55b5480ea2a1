#!/usr/bin/env python3
"""Plays Lockstep's vectors against a program that speaks the device protocol.

Exit codes: 0 every answer was allowed, 1 a mismatch, 2 bad input, 3 no verdict.
docs/exporting.md describes the format.
"""

import argparse
import collections
import hmac
import json
import queue
import re
import subprocess
import sys
import threading

VERSION = 1
MOST_REPEATS = 1000
MOST_LINE = 64 << 20
SHOWN_STEPS = 12
NUMBERS = {"status", "dw0", "value", "bpinfo", "ports", "volumes"}
EMPTY = {"data": b"", "sense": b"", "events": [], "held": False, "hold": False, "registers": False}


class BadInput(Exception):
    """The file or the device is not what the arguments say."""


class NoVerdict(Exception):
    """The device failed, which is never taken for an answer."""


class Mismatch(Exception):
    """An answer is not allowed."""


def excerpt(value):
    text = json.dumps(value, separators=(",", ":"), default=lambda data: data.hex())
    return text if len(text) <= 400 else text[:400] + "..."


class Device:
    """A program at the other end of two pipes."""

    def __init__(self, command, seconds):
        try:
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError as error:
            raise BadInput(f"cannot start {command[0]}: {error.strerror}") from error
        self.seconds = seconds
        self.requests, self.lines = queue.SimpleQueue(), queue.SimpleQueue()
        threading.Thread(target=self.converse, daemon=True).start()

    def converse(self):
        """Has a thread of its own, so that the time limit also covers a device that does not read."""
        try:
            with self.process.stdin as pipe:
                for request in iter(self.requests.get, None):
                    pipe.write(request)
                    pipe.flush()
                    self.lines.put(self.process.stdout.readline(MOST_LINE))
        except OSError:
            self.lines.put(b"")

    def ask(self, request):
        self.requests.put(json.dumps(request).encode() + b"\n")
        try:
            line = self.lines.get(timeout=self.seconds)
            if not line:
                raise ValueError("it has exited")
            answer = json.loads(line)
            if not isinstance(answer, dict) or answer.get("error") is not None:
                raise ValueError(excerpt(answer))
            answer = {name: value for name, value in answer.items() if value is not None}
            for name in {"data", "sense"} & answer.keys():
                answer[name] = bytes.fromhex(answer[name])
            for name in NUMBERS & answer.keys():
                if type(answer[name]) is not int or answer[name] < 0:
                    raise ValueError(f"{name} is not an unsigned integer")
            return answer
        except queue.Empty:
            raise NoVerdict(f"no answer in {self.seconds:g} s to {excerpt(request)}") from None
        except (ValueError, TypeError, RecursionError) as error:
            raise NoVerdict(f"the device failed at {excerpt(request)}: {error}") from None

    def close(self):
        self.requests.put(None)
        try:
            self.process.wait(2)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()


class Suite:
    """A file of vectors, with each kind of line by its name or number."""

    def __init__(self, path):
        try:
            with open(path, "rb") as file:
                raw = file.read()
            text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        except (OSError, UnicodeError) as error:
            raise BadInput(f"cannot read {path}: {error}") from None
        lines = []
        for number, line in enumerate(re.split("\r\n|\r|\n", text), 1):
            try:
                lines += [dict(json.loads(line, parse_float=int, parse_constant=int))] if line.strip() else []
            except (ValueError, TypeError, RecursionError):
                raise BadInput(f"line {number} of {path} is cut short, or is not a JSON object with whole numbers") from None
        if not lines or lines[0].get("format") != "lockstep-vectors":
            raise BadInput(f"{path} is not a file of Lockstep's vectors")
        self.header = lines[0]
        if self.header.get("version") != VERSION:
            raise BadInput(f"{path} has version {self.header.get('version')!r}, not {VERSION}")
        self.needs, self.exchanges, self.steps, self.vectors, blobs = (
            {line[kind]: line for line in lines if kind in line}
            for kind in ("need", "exchange", "step", "vector", "blob")
        )
        self.blobs = {name: bytes.fromhex(line["hex"]) for name, line in blobs.items()}
        if lines[-1].get("end") != len(self.vectors):
            raise BadInput(f"{path} is cut short, or has lost a vector")
        for number, step in self.steps.items():
            if not step["exchanges"] or not all(each in self.exchanges for each in step["exchanges"]):
                raise BadInput(f"step {number} of {path} has lost an exchange")

    def part(self, blob):
        return self.blobs[blob["blob"]][blob["from"] : blob["from"] + blob["count"]]

    def meets(self, value, condition):
        if isinstance(condition, list):
            return all(self.meets(value, each) for each in condition)
        if not isinstance(condition, dict):
            return value == condition
        if "any" in condition:
            return any(self.meets(value, each) for each in condition["any"])
        if "not" in condition:
            return not self.meets(value, condition["not"])
        if "has" in condition:
            return condition["has"] in value
        if "least" in condition:
            return (len(value) if isinstance(value, bytes) else value) >= condition["least"]
        if "length" in condition:
            return len(value) == condition["length"]
        if "value" in condition:
            return value & condition["mask"] == condition["value"]
        if "hmac" in condition:
            wanted = hmac.digest(bytes.fromhex(condition["hmac"]), value[condition["from"] :], "sha256")
        elif "blob" in condition:
            wanted = self.part(condition)
        else:
            wanted = bytes(condition["zeros"]) if "zeros" in condition else bytes.fromhex(condition["hex"])
        found = value[condition["at"] : condition["at"] + len(wanted)]
        if "mask" in condition:
            found = bytes(byte & bits for byte, bits in zip(found, bytes.fromhex(condition["mask"])))
        return found == wanted


class Player:
    """Plays a suite on a device, and counts what could be played."""

    def __init__(self, suite, device):
        self.suite, self.device = suite, device
        self.hello = device.ask({"op": "hello", "version": 1})
        self.kept = {}
        self.history = []
        self.played = 0
        self.rules = set()
        self.lacking = collections.Counter()
        if (self.hello.get("version"), self.hello.get("device")) != (1, suite.header["device"]):
            raise BadInput(f"the vectors are for {suite.header['device']}, not {excerpt(self.hello)}")
        if not self.fits(self.hello, {"events": {"has": "factory-reset"}}):
            raise BadInput("the vectors destroy data, so the device must list the event factory-reset")
        self.restart()
        for name in suite.header["needs"]:
            if not self.check(name):
                raise BadInput(f"the vectors need a device with {name}")
        self.has = {name: self.check(name) for name in suite.needs}

    def check(self, need):
        for exchanges in self.suite.needs[need]["checks"]:
            try:
                if all(self.exchange(number) for number in exchanges):
                    return True
            except Mismatch:
                continue
        return False

    def restart(self):
        self.device.ask({"op": "event", "name": "factory-reset"})
        self.history = []

    def request(self, exchange):
        request = dict(exchange["send"])
        if "attach" in exchange:
            request["data"] = self.suite.part(exchange["attach"]).hex()
        for copy in exchange.get("copy", []):
            data = bytearray.fromhex(request["data"])
            for offset, bits in enumerate(bytes.fromhex(copy["mask"])):
                at = copy["at"] + offset
                data[at] = data[at] & ~bits | self.kept[copy["kept"]][offset] & bits
            request["data"] = data.hex()
        return request

    def exchange(self, number):
        """Returns whether the vector goes on."""
        exchange = self.suite.exchanges[number]
        request = self.request(exchange)
        for _ in range(MOST_REPEATS):
            answer = self.hello if request["op"] == "hello" else self.device.ask(request)
            allowed = next((one for one in exchange["allow"] if self.fits(answer, one["match"])), None)
            if allowed is None:
                break
            for name, (at, count) in allowed.get("keep", {}).items():
                self.kept[name] = answer["data"][at : at + count]
            if allowed.get("then") != "repeat":
                return "then" not in allowed
        lines = [f"sent      {excerpt(request)}"]
        lines += [f"allowed   {excerpt(one['match'])}" for one in exchange["allow"]]
        raise Mismatch("\n".join(" " * 7 + line for line in lines + [f"observed  {excerpt(answer)}"]))

    def fits(self, answer, match):
        try:
            return all(self.suite.meets(answer.get(name, EMPTY.get(name, 0)), match[name]) for name in match)
        except TypeError:
            raise NoVerdict(f"a field has the wrong type in {excerpt(answer)}") from None

    def steps(self, numbers, lead=0):
        """Plays steps from a factory reset, and returns how many of them are behind it."""
        self.restart()
        for index, number in enumerate(numbers):
            step = self.suite.steps[number]
            lacking = [name for name in step.get("needs", []) if not self.has[name]]
            self.lacking.update(lacking)
            if lacking and step["optional"]:
                continue
            if lacking:
                return index + 1
            self.history.append(step)
            goes_on = all(self.exchange(each) for each in step["exchanges"])
            self.played += index >= lead
            self.rules.update(step["rules"])
            if not goes_on:
                return index + 1
        return len(numbers)

    def play(self, vector):
        done = self.steps(vector["steps"])
        for part in vector.get("resume", []):
            if part["at"] >= done:
                self.steps(part["lead"] + part["steps"], len(part["lead"]))


def report(name, player, mismatch):
    print(f"MISMATCH  in vector {name}\n")
    for number, step in list(enumerate(player.history, 1))[-SHOWN_STEPS:]:
        print(f"{number:5}  {step['text']}  [{' '.join(step['rules'])}]")
    print(mismatch, end="\n\n")
    for rule in player.history[-1]["rules"]:
        print(f"{rule:8} {player.suite.header['rules'][rule]}")
    print("The fault may lie in an earlier step, which this one only shows.")


def run(suite, device, options):
    names = list(dict.fromkeys(options.only or suite.vectors))
    player = Player(suite, device)
    for name in names:
        try:
            player.play(suite.vectors[name])
        except Mismatch as mismatch:
            report(name, player, mismatch)
            return 1
    total = sum(len(suite.vectors[name]["steps"]) for name in names)
    if player.lacking:
        print("The device lacks:", "; ".join(sorted(player.lacking)))
    untested = [rule for rule in suite.header["rules"] if rule not in player.rules]
    if untested:
        print("Not reached:", " ".join(untested))
    enough = player.played > 0 and 100 * player.played >= options.least * total
    if not enough:
        print("These vectors fit the device badly. `lockstep export FAMILY -- CMD` makes some that follow it.")
    print("PASSED" if enough else "INCOMPLETE", f" {player.played:,} of {total:,} steps played, in {len(names):,} vectors")
    return 0 if enough else 3


def main(arguments):
    parser = argparse.ArgumentParser(usage="%(prog)s [options] FILE -- CMD [ARGS]", description=__doc__)
    parser.add_argument("file", metavar="FILE", help="the vectors")
    parser.add_argument("--only", action="append", metavar="NAME", help="play just this vector")
    parser.add_argument("--least", type=float, default=25, metavar="PERCENT", help="of the steps, for a pass (default: 25)")
    parser.add_argument("--timeout", type=float, default=30, metavar="SECONDS", help="for each request (default: 30)")
    dashes = arguments.index("--") if "--" in arguments else len(arguments)
    options, command = parser.parse_args(arguments[:dashes]), arguments[dashes + 1 :]
    if not command:
        parser.error("the device's command must follow --")
    if not (0 <= options.least <= 100 and 0 < options.timeout <= 86400):
        parser.error("--least must be from 0 to 100, and --timeout above 0 and at most 86400")
    try:
        suite = Suite(options.file)
        for name in set(options.only or []) - suite.vectors.keys():
            raise BadInput(f"there is no vector {name}")
        device = Device(command, options.timeout)
        try:
            return run(suite, device, options)
        finally:
            device.close()
    except (ArithmeticError, AttributeError, LookupError, MemoryError, RecursionError, TypeError, ValueError) as error:
        print(f"play: {options.file} is damaged: {error!r}", file=sys.stderr)
        return 2
    except (BadInput, NoVerdict) as error:
        print(f"play: {error}", file=sys.stderr)
        return 2 if isinstance(error, BadInput) else 3


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
