package dev.lockstep.check.internal.tlc.patch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.CtField;
import javassist.CtMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.Descriptor;

/**
 * Mends the bundled TLC's faults that change a verdict. The build runs this, and ships the classes
 * that it changed as {@link PatchJar}. Each edit says how many places it must meet, so that none
 * can miss in silence.
 */
public final class TlcPatches {
  private static final String HOOKS = Hooks.class.getName();
  private static final String TOOL = "tlc2.tool.impl.Tool";
  private static final String LAZY = "tlc2.value.impl.LazyValue";
  private static final String LAZY_FUNCTION = "tlc2.value.impl.FcnLambdaValue";
  private static final String FUNCTION = "tlc2.value.impl.FcnRcdValue";
  private static final String LIVENESS = "tlc2.tool.liveness.";

  private final ClassPool pool = new ClassPool(true);
  private final SortedMap<String, CtClass> changed = new TreeMap<>();

  private TlcPatches() {}

  /** Takes the folder of this module's classes. */
  public static void main(String[] args)
      throws CannotCompileException, IOException, NotFoundException {
    TlcPatches patches = new TlcPatches();
    patches.keyCachedArgumentsByState();
    patches.keepEnabledAcrossArguments();
    patches.honourExcept();
    patches.copyFunctionsWhole();
    patches.tellStringsFromSequences();
    patches.countLevelsOfJudgedStates();
    patches.completeTheLivenessGraph();
    patches.refuseOverflowingFormulas();
    patches.printPlainly();
    patches.write(Path.of(args[0], PatchJar.RESOURCE));
  }

  /** The value of an argument was cached once, and used again after its variables had changed. */
  private void keyCachedArgumentsByState() throws CannotCompileException, NotFoundException {
    type("tlc2.tool.TLCStateMut").getField("values").setModifiers(Modifier.PUBLIC);
    CtClass lazy = type(LAZY);
    lazy.addField(CtField.make("public tlc2.value.IValue[] current;", lazy));
    lazy.addField(CtField.make("public tlc2.value.IValue[] next;", lazy));
    lazy.addMethod(
        CtMethod.make(
            """
        public static tlc2.value.IValue[] bindings(tlc2.tool.TLCState state) {
          if (state instanceof tlc2.tool.TLCStateMut) return ((tlc2.tool.TLCStateMut) state).values;
          return null;
        }""",
            lazy));
    CtBehavior apply = method(TOOL, "evalApplImpl");
    Edits.replaceCalls(
        apply,
        LAZY + ".setValue",
        1,
        "{ $0.current = %1$s.copy(%2$s.bindings(s0)); $0.next = %1$s.copy(%2$s.bindings(s1)); $proceed($$); }"
            .formatted(HOOKS, LAZY));
    Edits.replaceCalls(
        apply,
        LAZY + ".getValue",
        1,
        """
        { $_ = $proceed();
          if ($_ != null && !(%1$s.stillBound($0.current, %2$s.bindings(s0)) && %1$s.stillBound($0.next, %2$s.bindings(s1)))) $_ = null; }
        """
            .formatted(HOOKS, LAZY));
    Edits.replaceCalls(method(TOOL, "getInitStatesAppl"), LAZY + ".isUncachable", 1, "$_ = true;");
    Edits.replaceCalls(
        method(TOOL, "getNextStatesApplImpl"), LAZY + ".isUncachable", 1, "$_ = true;");
  }

  /**
   * Under ENABLED, a primed variable of an instantiated module is a fresh one. That was forgotten
   * if it was passed as an argument, or read by an operator that was passed to SelectSeq and its
   * like.
   */
  private void keepEnabledAcrossArguments() throws CannotCompileException, NotFoundException {
    Edits.replaceCalls(
        method("tlc2.tool.impl.SymbolNodeValueLookupProvider", "getVal", 5),
        "tlc2.util.Context.lookup",
        1,
        "$_ = null;");
    CtClass operator = type("tlc2.value.impl.OpLambdaValue");
    operator.addField(CtField.make("public int enabled;", operator));
    method(operator.getName(), "apply(Value[], int)").insertBefore("$2 |= enabled;");
    Edits.replaceCalls(
        method(TOOL, "evalImpl"),
        TOOL + ".evalImplOpArgKind",
        1,
        """
        { $_ = $proceed($$);
          if ($_ instanceof %1$s) ((%1$s) $_).enabled = control & tlc2.tool.EvalControl.Enabled; }
        """
            .formatted(operator.getName()));
  }

  /**
   * A function that was not yet expanded lost its EXCEPT when it was taken as a sequence, or when
   * one made from it was expanded first. On a function kept as an interval, EXCEPT changed the
   * wrong element.
   */
  private void honourExcept() throws CannotCompileException, NotFoundException {
    Edits.replaceCalls(
        method(LAZY_FUNCTION, "toTuple"),
        "tlc2.tool.ITool.eval",
        2,
        "$_ = select((tlc2.value.impl.Value) $2.lookup(params.formals[0][0]));");
    Edits.replaceCalls(
        method(LAZY_FUNCTION, "toFcnRcd"),
        FUNCTION + ".takeExcept",
        1,
        "$_ = $proceed(%s.copy($1));".formatted(HOOKS));
    method(FUNCTION, "takeExcept(ValueExcept)")
        .insertBefore(
            "if (intv != null) return new %s(%s.elements(intv), values, true).takeExcept($1);"
                .formatted(FUNCTION, HOOKS));
  }

  /** Print sorted the domain of a copy, which the original shared, and so shuffled the original. */
  private void copyFunctionsWhole() throws CannotCompileException, NotFoundException {
    method(FUNCTION, "deepCopy")
        .insertAfter(
            "if (intv == null) $_ = new %1$s((tlc2.value.impl.Value[]) domain.clone(), ((%1$s) $_).values, false);"
                .formatted(FUNCTION));
  }

  /**
   * A string passed for a sequence of strings of one letter, as in {@code "ab" \in Seq(STRING)}.
   */
  private void tellStringsFromSequences() throws CannotCompileException, NotFoundException {
    String string = "tlc2.value.impl.StringValue";
    method(string, "toTuple").setBody("return null;");
    Edits.replaceTests(method("tlc2.module.Sequences", "Head"), string, 1, "$_ = false;");
    Edits.replaceTests(method("tlc2.module.Sequences", "Append"), string, 2, "$_ = false;");
  }

  /** In an invariant or a constraint, TLCGet("level") was the level of the state before. */
  private void countLevelsOfJudgedStates() throws CannotCompileException, NotFoundException {
    for (CtBehavior judge : List.of(method(TOOL, "isInModel"), method(TOOL, "isValid", 2))) {
      judge.insertBefore(HOOKS + ".judging(true);");
      judge.insertAfter(HOOKS + ".judging(false);", true);
    }
    method("tlc2.module.TLC", "TLCGet").insertAfter("$_ = %s.register($1, $_);".formatted(HOOKS));
  }

  /**
   * A state that got its first tableau node after it was explored passed for unexplored, and so
   * lost edges. The tableau ignored constants. Two threads rebuilt a lasso through one file
   * pointer. States with values of unlike types could not be told apart.
   */
  private void completeTheLivenessGraph() throws CannotCompileException, NotFoundException {
    Edits.replaceCalls(
        method(LIVENESS + "TableauDiskGraph", "recordNode"),
        LIVENESS + "TableauNodePtrTable.put",
        1,
        "{ boolean explored = $0.isDone($1); $proceed($$); if (explored) $0.setDone($1); }");
    Edits.replaceTests(
        method(LIVENESS + "TBGraphNode", "TBGraphNode", 1),
        LIVENESS + "LNState",
        2,
        "$_ = $proceed($$) || $1 instanceof %sLNBool;".formatted(LIVENESS));
    for (CtBehavior reader :
        List.of(
            method(LIVENESS + "AbstractDiskGraph", "getNode", 3),
            method(LIVENESS + "AbstractDiskGraph", "getNodeFromDisk"))) {
      reader.setModifiers(reader.getModifiers() | Modifier.SYNCHRONIZED);
    }
    Edits.replaceCalls(
        method("tlc2.util.SetOfStates", "put", 2),
        "java.lang.Object.equals",
        1,
        "$_ = %s.same($0, $1);".formatted(HOOKS));
  }

  /** The number of cases of a temporal formula wrapped around, and at 0 the formula was dropped. */
  private void refuseOverflowingFormulas() throws CannotCompileException, NotFoundException {
    Edits.replaceCallsOnLine(
        method(LIVENESS + "LNConj", "toDNF"),
        LIVENESS + "LNDisj.getCount",
        180,
        "{ $_ = $proceed(); %s.requireCountable(total, $_); }".formatted(HOOKS));
  }

  /**
   * Laying out a value takes time that grows with the square of its size, and nothing needs the
   * layout.
   */
  private void printPlainly() throws CannotCompileException, NotFoundException {
    method("tlc2.pprint.PrettyPrint", "mypp").setBody("return $1;");
  }

  private CtClass type(String name) throws NotFoundException {
    CtClass type = pool.get(name);
    changed.put(name, type);
    return type;
  }

  /**
   * Returns the one method of a name, which may be followed by the simple names of its parameters'
   * types.
   */
  private CtBehavior method(String owner, String name) throws NotFoundException {
    return Edits.only(type(owner), name, method -> true);
  }

  private CtBehavior method(String owner, String name, int parameters) throws NotFoundException {
    return Edits.only(
        type(owner),
        name,
        method -> Descriptor.numOfParameters(method.getSignature()) == parameters);
  }

  /** The same input gives the same bytes, since the cache's keys depend on them. */
  private void write(Path jar) throws CannotCompileException, IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (CtClass type : changed.values()) {
        ZipEntry entry = new ZipEntry(type.getName().replace('.', '/') + ".class");
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        out.putNextEntry(entry);
        out.write(type.toBytecode());
      }
    }
  }
}
