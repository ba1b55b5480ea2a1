package dev.lockstep.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The invariants of ARCHITECTURE.md that the compiled classes show. */
class ArchitectureTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Map<List<String>, JavaClasses> IMPORTED = new HashMap<>();
  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "specs", Set.of(),
          "impl", Set.of(),
          "model-checker", Set.of("specs"),
          "conformance-bridge", Set.of("specs", "model-checker", "impl"),
          "cli", Set.of("specs", "model-checker", "impl", "conformance-bridge"));

  @ParameterizedTest
  @ValueSource(strings = {"specs", "impl", "model-checker", "conformance-bridge", "cli"})
  void pomsAndClassesPointOneWay(String module) throws Exception {
    assertThat(dependencies(module, "groupId='dev.lockstep'"))
        .map(artifact -> artifact.replace("lockstep-", ""))
        .isSubsetOf(MAY_USE.get(module));

    Set<String> allowed = new HashSet<>();
    Stream.concat(Stream.of(module), MAY_USE.get(module).stream())
        .forEach(used -> classesOf(used).forEach(type -> allowed.add(type.getName())));
    assertThat(usedBy(module))
        .filteredOn(name -> name.startsWith("dev.lockstep."))
        .isSubsetOf(allowed);
  }

  @Test
  void theReferenceDevicesNeedOnlyTheJdk() throws Exception {
    assertThat(dependencies("impl", "not(scope='test')")).isEmpty();
    assertThat(dependencies(".", "not(scope='test')")).isEmpty();
    assertThat(usedBy("impl"))
        .isNotEmpty()
        .allMatch(name -> name.matches("(javax?|dev\\.lockstep)\\..*"));
  }

  @Test
  void theModelCheckerMentionsNoDevice() throws IOException {
    try (Stream<Path> tree = Files.walk(ROOT.resolve("model-checker/src"))) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file))
            .as(file.toString())
            .doesNotContainPattern("(?i)nvme|scsi|\\btape|boot ?partition");
      }
    }
  }

  /** Returns the last name of the package of each bundled family. */
  static List<String> families() {
    return classesOf("conformance-bridge").stream()
        .filter(type -> !type.isInterface())
        .filter(type -> type.isAssignableTo("dev.lockstep.conformance.internal.family.Family"))
        .map(type -> type.getPackageName().replaceAll(".*\\.", ""))
        .filter(name -> !name.equals("generic"))
        .toList();
  }

  /**
   * Two families have the same interface for their devices, which is in {@code dev.lockstep.nvme}.
   */
  @ParameterizedTest
  @MethodSource("families")
  void nothingOutsideAFamilyKnowsIt(String family) {
    noClasses()
        .that()
        .resideOutsideOfPackage(".." + family + "..")
        .and()
        .doNotHaveFullyQualifiedName("dev.lockstep.conformance.Conformance")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.lockstep.." + family + "..")
                .and(
                    not(
                        resideInAnyPackage(
                            "dev.lockstep.nvme",
                            family.equals("nvme") ? "..namespace" : "dev.lockstep.nvme"))))
        .check(classesOf("conformance-bridge", "cli"));
  }

  @Test
  void theCommandLineUsesNothingInternal() {
    assertThat(usedBy("cli"))
        .filteredOn(name -> !name.startsWith("dev.lockstep.cli."))
        .noneMatch(name -> name.matches("dev\\.lockstep\\..*\\.internal\\..*"));
  }

  /**
   * The checker's public package is left out: it holds both its facade and the values of its API.
   */
  @Test
  void noPackagesFormACycle() {
    slices()
        .matching("dev.lockstep.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            classesOf("model-checker", "impl", "conformance-bridge", "cli")
                .that(not(resideInAPackage("dev.lockstep.check"))));
  }

  @Test
  void noPackageHasMoreThan25Files() {
    Map<String, Long> files =
        classesOf("model-checker", "impl", "conformance-bridge", "cli").stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

    assertThat(files)
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(25));
  }

  /** The others that call a device are the path's own ends: taps, and the protocol's server. */
  @Test
  void everyCommandTakesTheOnePath() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(Guarded|Tapped)(Subsystem|Drive)|.*Protocol")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "sends a command or an event",
                call ->
                    call.getTargetOwner().getSimpleName().matches("(Nvme|Tape)Device")
                        && call.getName()
                            .matches("admin|io|execute|event|insert|register|bootRead|.*Commit")))
        .check(classesOf("conformance-bridge"));
  }

  private static JavaClasses classesOf(String... modules) {
    return IMPORTED.computeIfAbsent(
        List.of(modules),
        names ->
            new ClassFileImporter()
                .importPaths(
                    names.stream()
                        .map(name -> ROOT.resolve(name).resolve("target/classes"))
                        .toList()));
  }

  private static List<String> usedBy(String module) {
    return classesOf(module).stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
        .filter(type -> !type.isPrimitive())
        .map(JavaClass::getName)
        .distinct()
        .toList();
  }

  private static List<String> dependencies(String module, String condition) throws Exception {
    Document pom =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(ROOT.resolve(module).resolve("pom.xml").toFile());
    String path = "/project/dependencies/dependency[" + condition + "]/artifactId";
    NodeList found =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> found.item(i).getTextContent())
        .toList();
  }
}
