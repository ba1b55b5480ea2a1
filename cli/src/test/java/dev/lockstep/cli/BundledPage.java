package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** The page of the bundled families, which is written once for all the tests that open it. */
final class BundledPage {
  static final String ADDRESS = write();

  private BundledPage() {}

  private static String write() {
    Path page = Path.of("target", "page", "index.html").toAbsolutePath();
    Invocation run = Invocation.of("report", "--out", page.getParent(), "--suite", "quick");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out().strip()).isEqualTo(page.toString());
    return page.toUri().toString();
  }
}
