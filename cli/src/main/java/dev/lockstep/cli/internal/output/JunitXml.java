package dev.lockstep.cli.internal.output;

import dev.lockstep.conformance.Mismatch;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.RuleResult;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the XML of JUnit's reports, which CI systems read. */
public final class JunitXml {

  /** How a case ended, with the element that says so and the attribute that counts it. */
  public enum End {
    PASSED("system-out", ""),
    FAILED("failure", "failures"),
    NO_VERDICT("error", "errors"),
    SKIPPED("skipped", "skipped");

    private final String element;
    private final String total;

    End(String element, String total) {
      this.element = element;
      this.total = total;
    }
  }

  /** A test case. The first line of its text is its message. */
  public record Case(String name, End end, String text) {}

  public record Suite(String name, List<Case> cases) {}

  private JunitXml() {}

  /** Returns a case for each rule, and one for the verdict. */
  public static Suite of(String name, Report report) {
    List<Case> cases = new ArrayList<>();
    report.rules().forEach(rule -> cases.add(of(rule, report)));
    End end =
        switch (report.verdict()) {
          case CONFORMS -> End.PASSED;
          case MISMATCH -> End.FAILED;
          case INCOMPLETE -> report.isDryRun() ? End.SKIPPED : End.NO_VERDICT;
        };
    String lead = report.problem().orElse(report.verdict().toString());
    cases.add(new Case("The device conforms", end, lead + "\n" + report));
    return new Suite(name, cases);
  }

  static String write(List<Suite> suites) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuites");
      for (Suite suite : suites) {
        write(suite, xml);
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  private static Case of(RuleResult rule, Report report) {
    String name = rule.id() + " " + rule.text();
    if (report.isWaived(rule.id())) {
      return new Case(name, End.SKIPPED, "Waived: a known deviation");
    }
    return switch (rule.status()) {
      case PASSED -> new Case(name, End.PASSED, String.join("; ", rule.outcomes()));
      case NOT_TESTED -> new Case(name, End.SKIPPED, rule.reason());
      case FAILED ->
          new Case(
              name,
              End.FAILED,
              report.mismatches().stream()
                  .filter(mismatch -> mismatch.rules().contains(rule.id()))
                  .map(Mismatch::toString)
                  .collect(Collectors.joining("\n\n")));
    };
  }

  private static void write(Suite suite, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", clean(suite.name()));
    xml.writeAttribute("tests", Integer.toString(suite.cases().size()));
    for (End end : List.of(End.FAILED, End.NO_VERDICT, End.SKIPPED)) {
      long count = suite.cases().stream().filter(each -> each.end() == end).count();
      xml.writeAttribute(end.total, Long.toString(count));
    }
    for (Case each : suite.cases()) {
      xml.writeCharacters("\n  ");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", clean(suite.name()));
      xml.writeAttribute("name", clean(each.name()));
      if (each.end() != End.PASSED || !each.text().isEmpty()) {
        xml.writeStartElement(each.end().element);
        if (each.end() != End.PASSED) {
          xml.writeAttribute("message", clean(each.text().lines().findFirst().orElse("")));
        }
        xml.writeCharacters(clean(each.text()));
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    xml.writeCharacters("\n");
    xml.writeEndElement();
  }

  /** XML cannot hold most control characters, even as references. */
  private static String clean(String text) {
    return text.replaceAll(
        "[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
  }
}
