package dev.lockstep.cli;

import picocli.CommandLine.Command;

/** {@code lockstep conform}, which has a subcommand for each device family. */
@Command(
    name = "conform",
    description =
        "Leads a device through every transition that it can reach, comparing each answer.",
    subcommands = {ConformNvmeCommand.class},
    footer = {"  lockstep conform nvme   Test the reference NVMe subsystem"})
final class ConformCommand {}
