package example;

import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Trace;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MyControllerWalksTest {
  @Property(tries = 200, seed = "1")
  void conforms(@ForAll("traces") Trace trace) {
    trace.check();
  }

  @Provide
  Arbitrary<Trace> traces() {
    return Trace.arbitrary(Conformance.nvme(MyController::new));
  }
}
