package example;

import dev.lockstep.check.Model;
import dev.lockstep.conformance.Conformance;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

class FlashTest {
  @TestFactory
  Stream<DynamicNode> conforms() {
    return Conformance.of(Model.tla(Path.of("src/test/tla/Flash.tla")), new FlashDriver()).tests();
  }
}
