package dev.lockstep.check.internal.tlc.patch;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import javassist.CannotCompileException;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.NotFoundException;
import javassist.expr.ExprEditor;
import javassist.expr.Instanceof;
import javassist.expr.MethodCall;

/** Edits of a compiled method, which fail unless they meet the number of places that was meant. */
final class Edits {
  private Edits() {}

  /**
   * Returns the one method or constructor with a name such as {@code put} or {@code put(long,
   * int)}.
   */
  static CtBehavior only(CtClass owner, String name, Predicate<CtBehavior> wanted) {
    List<CtBehavior> found =
        Arrays.stream(owner.getDeclaredBehaviors())
            .filter(method -> method.getName().equals(name) || signature(method).equals(name))
            .filter(wanted)
            .toList();
    require(1, found.size(), owner.getName() + "." + name);
    return found.get(0);
  }

  static void replaceCalls(CtBehavior method, String callee, int places, String code)
      throws CannotCompileException {
    replaceCalls(method, call -> isTo(call, callee), places, code);
  }

  static void replaceCallsOnLine(CtBehavior method, String callee, int line, String code)
      throws CannotCompileException {
    replaceCalls(method, call -> isTo(call, callee) && call.getLineNumber() == line, 1, code);
  }

  /** Replaces each {@code instanceof} of a type. */
  static void replaceTests(CtBehavior method, String type, int places, String code)
      throws CannotCompileException {
    AtomicInteger met = new AtomicInteger();
    method.instrument(
        new ExprEditor() {
          @Override
          public void edit(Instanceof test) throws CannotCompileException {
            try {
              if (test.getType().getName().equals(type)) {
                test.replace(code);
                met.incrementAndGet();
              }
            } catch (NotFoundException e) {
              throw new CannotCompileException(e);
            }
          }
        });
    require(places, met.get(), method.getLongName());
  }

  private static void replaceCalls(
      CtBehavior method, Predicate<MethodCall> wanted, int places, String code)
      throws CannotCompileException {
    AtomicInteger met = new AtomicInteger();
    method.instrument(
        new ExprEditor() {
          @Override
          public void edit(MethodCall call) throws CannotCompileException {
            if (wanted.test(call)) {
              call.replace(code);
              met.incrementAndGet();
            }
          }
        });
    require(places, met.get(), method.getLongName());
  }

  private static boolean isTo(MethodCall call, String callee) {
    return callee.equals(call.getClassName() + "." + call.getMethodName());
  }

  private static String signature(CtBehavior method) {
    return method.getLongName().replaceAll("\\w+\\.", "").replace(",", ", ");
  }

  private static void require(int expected, int met, String where) {
    if (met != expected) {
      throw new IllegalStateException(
          "A patch meets " + met + " places, not " + expected + ", in " + where);
    }
  }
}
