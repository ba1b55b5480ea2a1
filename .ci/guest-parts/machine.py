"""A Linux guest under QEMU, with no network device, and the two links between it and the host."""

import contextlib
import json
import os
import signal
import socket
import struct
import subprocess
import threading
from pathlib import Path

PARTS = Path(__file__).resolve().parent

# Hardening is slow under emulation. The IOMMU gives the driver the limits of an ordinary server.
KERNEL_ARGUMENTS = "console=ttyS0 quiet panic=-1 mitigations=off norandmaps init_on_alloc=0 intel_iommu=on"


class Failure(Exception):
    pass


class Processes(contextlib.ExitStack):
    """Starts programs, and at the end kills each with its process group."""

    def start(self, command, **options):
        # The signal covers the case that this script is killed outright.
        command = ["setpriv", "--pdeathsig", "KILL", *map(str, command)]
        options.setdefault("stdin", subprocess.DEVNULL)
        process = subprocess.Popen(command, start_new_session=True, **options)
        self.callback(self.kill, process)
        return process

    @staticmethod
    def kill(process):
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def in_background(function):
    def run():
        # The main thread notices a broken link, and reports it.
        with contextlib.suppress(OSError, Failure):
            function()

    threading.Thread(target=run, daemon=True).start()


def fields(*contents):
    """Makes a message in the form that agent.c describes."""
    return b"".join(struct.pack("<I", len(field)) + field for field in contents)


class Guest:
    """Boots what `build` has left in the folder."""

    def __init__(self, processes, folder):
        self.folder = folder
        self.commands = 0
        self.nodes = {}
        self.lock = threading.Lock()
        agent, agent_end = socket.socketpair()
        device, device_end = socket.socketpair()
        self.agent = agent.makefile("rwb")
        self.device_port = device.makefile("rwb")
        options = f"""
            -accel tcg -machine q35 -smp 1 -m 512 -nodefaults -nic none -display none -no-reboot
            -kernel kernel -initrd initramfs -serial stdio
            -device intel-iommu
            -blockdev null-co,node-name=disk,size=1048576,read-zeroes=on
            -device nvme,serial=ordinary,drive=disk
            -device virtio-serial-pci
            -chardev socket,id=agent,fd={agent_end.fileno()}
            -device virtserialport,chardev=agent,name=agent
            -chardev socket,id=device,fd={device_end.fileno()}
            -device virtserialport,chardev=device,name=device"""
        with agent_end, device_end, open(folder / "console.log", "w") as console:
            processes.start(
                ["qemu-system-x86_64", *options.split(), "-append", KERNEL_ARGUMENTS],
                cwd=folder,
                pass_fds=[agent_end.fileno(), device_end.fileno()],
                stdout=console,
                stderr=console,
            )

    def call(self, arguments, data=b""):
        """Returns a command's status, output and log. It finds the data in /tmp/input."""
        with self.lock:
            self.commands += 1
            with open(self.folder / "commands.log", "a") as log:
                print(*arguments, file=log)
            self.agent.write(fields(b"".join(word.encode() + b"\0" for word in arguments), data))
            self.agent.flush()
            return self.read_field()[0], self.read_field(), self.read_field()

    def read_field(self):
        length = self.agent.read(4)
        if len(length) < 4:
            raise Failure("the guest has stopped")
        return self.agent.read(struct.unpack("<I", length)[0])

    def shell(self, script, data=b""):
        """Returns the output of a script, which must succeed."""
        status, output, log = self.call(["sh", "-ec", script], data)
        if status != 0:
            raise Failure(f"status {status} in the guest from: {script}\n{log.decode(errors='replace')}")
        return output

    def node(self, name):
        """Returns a plain file that stands for the guest's /dev/NAME in a forwarded command."""
        path = self.folder / f"guest-{name}"  # No tool can take this for a node of the host.
        path.touch()
        self.nodes[str(path)] = f"/dev/{name}"
        return path

    def forward(self, *programs):
        """Returns the variables with which these programs' names, on the host, run the guest's."""
        wrappers = self.folder / "bin"
        wrappers.mkdir()
        for program in programs:
            (wrappers / program).symlink_to(self.folder / "wrapper")
        listener = socket.socket(socket.AF_UNIX)
        listener.bind(str(self.folder / "socket"))
        listener.listen()

        def serve():
            while True:
                # A wrapper may be killed at any time.
                with listener.accept()[0] as link, contextlib.suppress(ConnectionError):
                    with link.makefile("rb") as request:
                        arguments = request.read().decode().split("\0")[:-1]
                    status, output, log = self.call_for_host(arguments)
                    link.sendall(fields(bytes([status]), output, log))

        in_background(serve)
        return {"PATH": f"{wrappers}:{os.environ['PATH']}", "GUEST_SOCKET": listener.getsockname()}

    def call_for_host(self, arguments):
        data = b""
        for index, word in enumerate(arguments):
            option, _, value = word.partition("=")
            if option == "--input-file":
                data = Path(value).read_bytes()
                arguments[index] = "--input-file=/tmp/input"
            elif word in self.nodes:
                arguments[index] = self.nodes[word]
        if arguments[1:2] == ["io-passthru"]:
            # On a real node, Lockstep finds the namespace's own node in sysfs. The host has none of the guest's.
            nsid = next(int(word.partition("=")[2], 0) for word in arguments if word.startswith("--namespace-id="))
            arguments[2] += f"n{nsid}"
        return self.call(arguments, data)


class Device:
    """Joins a program on the host, which speaks the device protocol, to the guest's /dev/device."""

    def __init__(self, processes, guest, command):
        with open(guest.folder / "device.log", "w") as log:
            self.program = processes.start(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        # Takes a request and returns its answer. A test may put a filter here.
        self.answer = self.ask

        def serve():
            for line in guest.device_port:
                guest.device_port.write(json.dumps(self.answer(json.loads(line))).encode() + b"\n")
                guest.device_port.flush()

        in_background(serve)

    def ask(self, request):
        try:
            self.program.stdin.write(json.dumps(request).encode() + b"\n")
            self.program.stdin.flush()
            return json.loads(self.program.stdout.readline())
        except (OSError, ValueError):
            return {"error": "the program on the host has failed"}
