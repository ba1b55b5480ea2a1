package dev.lockstep.conformance.internal.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.conformance.tools.audit.Audit;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/** Makes recordings, and audits logs that are in memory. */
public final class Audits {

  /** Indexing the graphs takes longer than a short audit does, so each thread does it once. */
  private static final ThreadLocal<Audit> AUDIT =
      ThreadLocal.withInitial(() -> new Audit(Bundled.CHECKER, Optional.empty()));

  private Audits() {}

  public static AuditReport of(String log) {
    return of(log, Map.of(), false);
  }

  static AuditReport of(String log, Map<Long, List<String>> marks, boolean nothingHidden) {
    return of(log.getBytes(UTF_8), marks, nothingHidden);
  }

  static AuditReport of(byte[] log, Map<Long, List<String>> marks, boolean nothingHidden) {
    try {
      return AUDIT.get().of(new ByteArrayInputStream(log), marks, nothingHidden);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  static AuditReport ofResource(String name) throws IOException {
    try (InputStream log = Audits.class.getResourceAsStream("/logs/" + name)) {
      return of(log.readAllBytes(), Map.of(), false);
    }
  }

  public static String recordNvme(NvmeDevice device, Consumer<NvmeDevice> host) {
    StringWriter log = new StringWriter();
    host.accept(Recorder.of(NvmeProtocol.INSTANCE, device, new PrintWriter(log)));
    return log.toString();
  }

  public static String recordTape(TapeDevice device, Consumer<TapeDevice> host) {
    StringWriter log = new StringWriter();
    host.accept(Recorder.of(TapeProtocol.INSTANCE, device, new PrintWriter(log)));
    return log.toString();
  }

  /** Returns all that was found, as in "device@6 HOST-4@1 HOST-3?@5", where ? is a doubt. */
  static String findings(AuditReport report) {
    return findings(report, line -> line);
  }

  static String findings(AuditReport report, LongUnaryOperator place) {
    List<String> words = new ArrayList<>();
    for (AuditReport.Mismatch each : report.mismatches().kept()) {
      words.add("device@" + place.applyAsLong(each.last().line()));
    }
    for (Remark each : report.hostFindings().kept()) {
      words.add(each.rules().get(0) + "@" + place.applyAsLong(each.line()));
    }
    for (Remark each : report.unseen().kept()) {
      String subject = each.text().contains(" is answered ") ? "device" : each.rules().get(0);
      words.add(subject + "?@" + place.applyAsLong(each.line()));
    }
    return String.join(" ", words);
  }
}
