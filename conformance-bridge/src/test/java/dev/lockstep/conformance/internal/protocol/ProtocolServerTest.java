package dev.lockstep.conformance.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lines here have ' for ". */
class ProtocolServerTest {
  private static final String GET = "{'op':'admin','opcode':10,'cdw10':133}";
  private static final String LOCKED = "{'status':0,'dw0':18}";

  @Test
  void answersForASubsystem() throws IOException {
    assertThat(
            nvme(
                """
                {'op':'hello','version':1}
                {'op':'admin','opcode':9,'nsid':4294967295,'cdw10':133,'cdw11':8}
                {'op':'admin','opcode':10,'cdw10':133,'port':null,'later':{'a':[1.5]}}
                {'op':'event','name':'power-cycle'}
                {'op':'admin','opcode':16,'cdw10':2147483696,'hold':true}
                {'op':'register','offset':64}
                """))
        .containsExactly(
            "{'version':1,'device':'nvme','ports':1,'events':['factory-reset','power-cycle',"
                + "'subsystem-reset','controller-reset','disable','enable'],"
                + "'registers':true,'hold':true}",
            "{'status':0}",
            "{'status':0,'dw0':10}",
            "{}",
            "{'status':286}",
            "{'value':1}");
  }

  @Test
  void answersForADrive() throws IOException {
    assertThat(
            tape(
                """
                {'op':'hello','version':1}
                {'op':'event','name':'insert','volume':2}
                {'op':'event','name':'insert','tab':1}
                {'op':'admin'}
                {'op':'scsi','cdb':'000000000000','port':1}
                {'op':'scsi','cdb':'120000000100','length':4294967295}
                """))
        .containsExactly(
            "{'version':1,'device':'tape','ports':2,'events':['factory-reset','insert','remove',"
                + "'reset','power-cycle'],'volumes':2}",
            "{'error':'\\'volume\\' must be an integer from 0 to 1, not 2'}",
            "{'error':'\\'tab\\' must be true or false, not 1'}",
            "{'error':'\\'op\\' must be hello, scsi or event, not \\'admin\\''}",
            "{'status':2,'sense':'700006000000000a00000000290000000000'}",
            "{'status':0,'data':'01'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                           | empty
          [1]                                          | not one JSON object
          {'op':'admin'                                | not one JSON object
          {'op':'admin','data':[                       | not one JSON object
          {'op':'admin'} {}                            | not one JSON object
          {}                                           | not missing
          {'op':7}                                     | must be a string
          {'op':'admin','op':'event'}                  | given twice
          {'op':'hello','version':2}                   | speaks version 1
          {'op':'admin','port':1}                      | must be 0, not 1
          {'op':'admin','opcode':256}                  | from 0 to 255
          {'op':'admin','cdw10':-1}                    | not -1
          {'op':'admin','cdw15':4294967296}            | from 0 to 4294967295
          {'op':'admin','nsid':18446744073709551617}   | from 0 to 4294967295
          {'op':'admin','length':1.5}                  | not 1.5
          {'op':'admin','opcode':'9'}                  | must be an integer
          {'op':'admin','data':'abc'}                  | two a byte
          {'op':'admin','data':'0x'}                   | two a byte
          {'op':'admin','data':12}                     | two a byte
          {'op':'admin','hold':true}                   | action 6
          {'op':'register','offset':1}                 | multiple of 4
          {'op':'event','name':'flood'}                | one of [factory-reset
          {'op':'event','name':'finish'}               | held
          """)
  void aBadLineGetsAnErrorAndChangesNothing(String line, String why) throws IOException {
    List<String> answers = nvme(line + "\n" + GET);

    assertThat(answers).hasSize(2).endsWith(LOCKED);
    assertThat(answers.get(0)).startsWith("{'error':'").endsWith("'}").contains(why);
  }

  @Test
  void anOverlongLineGetsOneError() throws IOException {
    assertThat(nvme("x".repeat(LineReader.MAX_LINE + 100_000) + "\n" + GET))
        .containsExactly("{'error':'a line is longer than 64 MiB'}", LOCKED);
  }

  @Test
  void aHugeBufferGetsOnlyTheDataThatThereIs() throws IOException {
    assertThat(nvme("{'op':'admin','opcode':6,'cdw10':1,'length':4294967295}"))
        .singleElement()
        .asString()
        .matches("\\{'status':0,'data':'[0-9a-f]{8192}'}");
  }

  @Test
  void takesWindowsText() throws IOException {
    assertThat(nvme("\uFEFF" + GET + "\r\n" + GET + "\r\n")).containsExactly(LOCKED, LOCKED);
  }

  private static List<String> nvme(String lines) throws IOException {
    NvmeDevice device = ReferenceSubsystem.of(Profile.FEATURES);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ProtocolServer.serve(NvmeProtocol.INSTANCE, device, input(lines), out);
    return out.toString(UTF_8).replace('"', '\'').lines().toList();
  }

  private static List<String> tape(String lines) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ProtocolServer.serve(TapeProtocol.INSTANCE, ReferenceDrive.create(), input(lines), out);
    return out.toString(UTF_8).replace('"', '\'').lines().toList();
  }

  private static ByteArrayInputStream input(String lines) {
    return new ByteArrayInputStream(lines.replace('\'', '"').getBytes(UTF_8));
  }
}
