package dev.karush.processor.check;

import dev.karush.processor.analyze.Trace;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Origin;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds what would make two calls of a method at one point differ: writes, chance and clocks. */
final class Effects {
  /** The JDK's names for methods that change their receiver or first argument. */
  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|put|remove|retain|replace|compute|offer|poll|set|getAnd|increment|decrement"
              + "|accumulate|append|insert|delete)([A-Z].*)?"
              + "|sort|parallelSort|shuffle|rotate|merge|clear|push|pop|accept|updateAndGet");

  private static final Pattern DRAWS = Pattern.compile("next.*|doubles|ints|longs|split");

  private static final Set<String> UNREPEATABLE =
      Set.of(
          "java.lang.Math.random",
          "java.lang.StrictMath.random",
          "java.lang.System.nanoTime",
          "java.lang.System.currentTimeMillis",
          "java.time.Clock.millis",
          "java.time.Clock.instant",
          "java.time.InstantSource.millis",
          "java.time.InstantSource.instant",
          "java.util.Calendar.getInstance",
          "java.util.UUID.randomUUID",
          "java.util.concurrent.ThreadLocalRandom.current",
          "java.util.random.RandomGenerator.getDefault",
          "java.util.random.RandomGenerator.of",
          "java.security.SecureRandom.getInstance",
          "java.security.SecureRandom.getInstanceStrong");

  /** The classes whose constructor, given nothing, reads a clock or draws a seed. */
  private static final Set<String> SELF_SEEDING =
      Set.of(
          "java.util.Random",
          "java.util.SplittableRandom",
          "java.util.Date",
          "java.util.GregorianCalendar");

  private Effects() {}

  static void check(Trace trace, Findings findings) {
    trace.writes().forEach(write -> report(write, findings));
    for (Trace.UnknownCall unknown : trace.unknownCalls()) {
      Expr.Call call = unknown.call();
      Origin origin = call.origin();
      if (isUnrepeatable(call) || (unknown.first().isPresent() && draws(call.method()))) {
        findings.add(Mistake.NOT_REPEATABLE, origin, "'" + origin.quote() + "'");
      } else if (changesFirst(call.method())) {
        unknown.first().ifPresent(first -> report(new Trace.Write(origin, first, false), findings));
      }
    }
  }

  private static void report(Trace.Write write, Findings findings) {
    String name = write.target().name();
    if (write.target().isVariable()) {
      findings.add(Mistake.WRITES_VARIABLE, write.origin(), name, name);
    } else {
      String what = write.wholeField() ? "the field '" : "the data in '";
      findings.add(Mistake.WRITES_FIELD, write.origin(), what + name + "'");
    }
  }

  private static boolean isUnrepeatable(Expr.Call call) {
    MethodRef method = call.method();
    String owner = method.owner().binaryName();
    if (method.kind() == MethodRef.Kind.CONSTRUCTOR) {
      return owner.equals("java.security.SecureRandom")
          || (SELF_SEEDING.contains(owner) && call.arguments().isEmpty());
    }
    return UNREPEATABLE.contains(owner + "." + method.name())
        || (owner.startsWith("java.time.") && method.name().equals("now"))
        || (method.is("java.util.Collections", "shuffle") && call.arguments().size() == 1);
  }

  /** Generators of other libraries are known by their names too. */
  private static boolean draws(MethodRef method) {
    return method.hasReceiver()
        && method.owner().simpleName().contains("Random")
        && DRAWS.matcher(method.name()).matches();
  }

  private static boolean changesFirst(MethodRef method) {
    String owner = method.owner().binaryName();
    boolean mutable =
        method.hasReceiver()
            ? (owner.startsWith("java.util.") && !owner.matches("java.util.(function|regex).*"))
                || owner.matches("java.lang.(Abstract)?String(Builder|Buffer)")
            : owner.equals("java.util.Arrays") || owner.equals("java.util.Collections");
    return mutable && CHANGES.matcher(method.name()).matches();
  }
}
