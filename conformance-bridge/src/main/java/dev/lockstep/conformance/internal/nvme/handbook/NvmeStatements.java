package dev.lockstep.conformance.internal.nvme.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.StateWords;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;

/**
 * The statements of {@code run nvme} that send the requests of the models to a reference device.
 */
final class NvmeStatements {
  private NvmeStatements() {}

  static String of(Value request) {
    String op = request.field("op").asString();
    String bp = "bp" + Parts.number(request, "bp");
    String statement =
        switch (op) {
          case "set" ->
              "set-feature --value=0x%02x%s"
                  .formatted(
                      LockFields.of(Parts.number(request, "bp0"), Parts.number(request, "bp1"))
                          | (Parts.anyFlag(request, "reserved")
                              ? 1 << LockFields.FIRST_RESERVED_BIT
                              : 0),
                      Parts.anyFlag(request, "save") ? " --save" : "");
          case "get" ->
              "get-feature"
                  + (Parts.number(request, "select") == 0
                      ? ""
                      : " --sel=" + request.field("select"));
          case "download" -> download(request);
          case "write" ->
              "fw-download --image="
                  + request.field("image").asString()
                  + "; "
                  + port(request)
                  + "commit "
                  + bp;
          case "commit" ->
              "fw-commit --action=" + request.field("action") + " --bpid=" + request.field("bp");
          case "begin" -> "commit " + bp + " --hold";
          case "read", "read-register" -> "read " + bp;
          case "read-log" -> "boot-part-log --lsp=" + request.field("bp");
          case "read-info" -> "show-regs";
          case "program-key" -> "rpmb program-key --key=" + request.field("key").asString();
          case "read-config", "rpmb-read" -> "rpmb read-config";
          case "write-config" -> "rpmb write-config --key=K1" + block(request);
          case "rpmb-write" ->
              "rpmb write-config --key="
                  + (Parts.anyFlag(request, "altered") ? "forged" : request.field("key").asString())
                  + " --counter="
                  + request.field("counter")
                  + block(request);
          default -> op;
        };
    return port(request) + statement;
  }

  private static String port(Value request) {
    return Parts.number(request, "port") == 0 ? "" : "port " + request.field("port") + " ";
  }

  private static String download(Value request) {
    int pieces = request.field("of").asInt();
    int size = BootInfo.SIZE_UNIT / pieces;
    return "fw-download --image="
        + request.field("image").asString()
        + (pieces == 1
            ? ""
            : " --size="
                + size
                + " --offset="
                + (request.field("piece").asInt() - 1) * size / Integer.BYTES);
  }

  private static String block(Value request) {
    return (Parts.anyFlag(request, "enable") ? " --enable" : "")
        + " --lock="
        + StateWords.list(request.field("locked"), bp -> "bp" + bp, "none").replace(" + ", ",");
  }
}
