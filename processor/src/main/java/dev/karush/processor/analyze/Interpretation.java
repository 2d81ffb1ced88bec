package dev.karush.processor.analyze;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Library;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.ModelIr;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a part on summaries of values until nothing more is learnt.
 *
 * <p>A helper is interpreted once per call site and kind of arguments, and again only when its
 * arguments have grown. Both are bounded, so the cost is polynomial however helpers nest.
 */
final class Interpretation {
  /** Calls from one site share a context once it has this many. */
  private static final int MOST_CONTEXTS = 12;

  /**
   * What a run of a function comes to.
   *
   * @param writes whether it may change an array or object
   * @param opaque whether equal arguments may give different results; for a function, because it
   *     has Java that the IR cannot express
   */
  record Summary(Value result, boolean writes, boolean opaque) {
    Summary widen(Summary next) {
      return new Summary(result.widen(next.result), writes || next.writes, opaque || next.opaque);
    }
  }

  /** The calls that share one interpretation of a function, and the objects that it makes. */
  static final class Context {
    private final IdentityHashMap<Expr, List<Place>> places = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Map<List<Kind>, Context>> callees = new IdentityHashMap<>();
    private boolean dispatches;
    private List<Value> arguments = List.of();
    private @Nullable Summary summary;
    private int round = -1;
    private boolean running;
    private boolean recurred;

    /** The objects that an expression makes; a new matrix has two levels of them. */
    Value made(Expr site, int level) {
      List<Place> levels = places.computeIfAbsent(site, unused -> new ArrayList<>());
      while (levels.size() <= level) {
        levels.add(new Place(Place.Kind.SCRATCH, ""));
      }
      return Value.of(levels.get(level));
    }
  }

  /**
   * What sets an argument apart enough for a context of its own.
   *
   * @param twin the position of the first argument that is the same value
   */
  private record Kind(int twin, int degree, Set<Claim> claims, boolean outside) {}

  private final Library library;
  private final Heap heap = new Heap();
  private final IdentityHashMap<Expr, Map<List<Kind>, Context>> contexts = new IdentityHashMap<>();
  private Trace trace = new Trace();
  private int round;
  private boolean unsettled;

  private Interpretation(Library library) {
    this.library = library;
  }

  static Trace of(ModelIr model, ModelIr.Part part) {
    Interpretation run = new Interpretation(model.library());
    List<Value> arguments = new ArrayList<>(List.of(run.heap.data("this")));
    for (int position : part.variables()) {
      arguments.add(run.heap.variable(position, model.variables().get(position)));
    }
    Context root = new Context();
    do {
      run.round++;
      run.unsettled = false;
      run.trace = new Trace();
      if (new Frame(run, root).run(part.entry(), arguments, List.of()).opaque()) {
        arguments.forEach(argument -> run.loseSightOf(argument, part));
      }
    } while (run.heap.takeStale() || run.unsettled);
    return run.trace;
  }

  private void loseSightOf(Value argument, ModelIr.Part part) {
    Scalar all = heap.contents(argument).scalar();
    trace.lose(Shape.Fact.DIFFERENCED, all, part.origin(), "cannot be read");
  }

  Library library() {
    return library;
  }

  Heap heap() {
    return heap;
  }

  Trace trace() {
    return trace;
  }

  Summary call(Context caller, Expr.Call site, Function function, List<Term> terms) {
    // All calls of a virtual method pass through one site, which must not blend them.
    Map<List<Kind>, Context> known =
        (caller.dispatches ? caller.callees : contexts)
            .computeIfAbsent(site, unused -> new HashMap<>());
    List<Kind> kinds = kinds(terms);
    if (known.size() >= MOST_CONTEXTS && !known.containsKey(kinds)) {
      kinds = List.of();
    }
    Context context = known.computeIfAbsent(kinds, unused -> new Context());
    context.dispatches = site.method().kind() == MethodRef.Kind.VIRTUAL;
    List<Value> arguments = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      Value given = terms.get(i).value();
      arguments.add(context.arguments.isEmpty() ? given : context.arguments.get(i).widen(given));
    }
    boolean grew = !arguments.equals(context.arguments);
    context.arguments = arguments;
    if (context.running) {
      context.recurred = true;
      unsettled |= grew;
    } else if (grew || context.round != round) {
      interpret(context, function, kinds.stream().map(Kind::twin).toList());
    }
    return context.summary == null ? new Summary(Value.ZERO, false, false) : context.summary;
  }

  private void interpret(Context context, Function function, List<Integer> twins) {
    context.round = round;
    context.running = true;
    context.recurred = false;
    Summary before = context.summary;
    Summary found = new Frame(this, context).run(function, context.arguments, twins);
    context.running = false;
    context.summary = before == null ? found : before.widen(found);
    unsettled |= context.recurred && !context.summary.equals(before);
  }

  private List<Kind> kinds(List<Term> terms) {
    List<Kind> kinds = new ArrayList<>();
    for (Term term : terms) {
      int twin = 0;
      while (twin < kinds.size() && !terms.get(twin).sameAs(term)) {
        twin++;
      }
      Scalar held = heap.glance(term.value());
      Set<Claim> claims = EnumSet.noneOf(Claim.class);
      for (Claim claim : List.of(Claim.CONVEX, Claim.CONCAVE, Claim.NON_NEGATIVE)) {
        if (held.proof(claim).isLikely()) {
          claims.add(claim);
        }
      }
      kinds.add(new Kind(twin, held.degree(), claims, !term.value().outside().isEmpty()));
    }
    return kinds;
  }
}
