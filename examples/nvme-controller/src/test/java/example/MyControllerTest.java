package example;

import dev.lockstep.conformance.Conformance;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

class MyControllerTest {
  @TestFactory
  Stream<DynamicNode> conforms() {
    return Conformance.nvme(MyController::new).tests();
  }
}
