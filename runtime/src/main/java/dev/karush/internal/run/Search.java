package dev.karush.internal.run;

import dev.karush.Status;
import dev.karush.internal.method.Solver;
import dev.karush.internal.select.Plan;
import dev.karush.internal.verify.Verdict;
import dev.karush.spi.Fact;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives the methods of a plan their turns until the check accepts a point.
 *
 * <p>A method that stalls gives way to the next, which starts from the best feasible point so far,
 * or else from the start. One whose turn runs out goes to the back of the queue and gets a longer
 * one. Where the check finds a better point, the search goes on from there.
 */
final class Search {
  private static final int TURN_GROWTH = 4;
  private static final int MOST_EXTENSIONS = 3;

  /** How often a method may go on from a better point that the check found. */
  private static final int MOST_RESUMPTIONS = 25;

  /**
   * A turn to come.
   *
   * @param own where the method left off; null for its first turn
   */
  private record Entry(Solver solver, @Nullable Finding own, int extensions, int resumptions) {}

  private final Stage stage;
  private final Plan plan;
  private final Candidate start;
  private final Story story;
  private final Deque<Entry> queue = new ArrayDeque<>();

  /** The best feasible point from which going on makes sense. */
  private @Nullable Finding lead;

  /** The best ending so far that is short of an optimum. */
  private @Nullable Ending fallback;

  private int mostExtensions = MOST_EXTENSIONS;
  private boolean falling;
  private boolean restored;

  Search(Stage stage, Plan plan, Candidate start) {
    this.stage = stage;
    this.plan = plan;
    this.start = start;
    story = stage.restoring ? new Story() : stage.session.story;
    for (Solver solver : plan.solvers()) {
      queue.add(new Entry(solver, null, 0, 0));
    }
  }

  /** Searches with first turns only: no method gets a longer one. */
  Ending runBriefly() {
    mostExtensions = 0;
    return run();
  }

  Ending run() {
    while (true) {
      Entry entry = queue.remove();
      Turn.Result result = stage.turn(entry.solver, origin(entry), length(entry));
      Ending ending = consider(entry, result);
      if (isFinal(ending)) {
        return ending;
      }
      fallback = fallback == null || isBetter(ending, fallback) ? ending : fallback;
      if (queue.isEmpty()) {
        boolean unbounded = !stage.restoring && (falling || stage.meter.best.bottomless);
        return unbounded && !fallback.isSolved() ? unbounded(fallback.finding()) : fallback;
      }
    }
  }

  private Candidate origin(Entry entry) {
    Finding own = entry.own;
    if (own != null && (lead == null || own.objective <= lead.objective)) {
      return own.point;
    }
    return lead == null ? start : lead.point;
  }

  private long length(Entry entry) {
    long length = plan.turnLength(entry.solver, stage.task);
    for (int k = 0; k < entry.extensions; k++) {
      length *= TURN_GROWTH;
    }
    // A limit of the user's replaces ours, once no other method waits.
    boolean limited = stage.session.options.maxIterations().isPresent();
    return limited && queue.isEmpty() ? Long.MAX_VALUE : length;
  }

  /** Says what a turn would mean if it were the last, and queues what should follow it. */
  private Ending consider(Entry entry, Turn.Result result) {
    Finding finding = result.finding();
    String name = entry.solver.name();
    if (result.extreme() && result.verdict() != Verdict.Kind.NOT_FEASIBLE && !hasBeenFeasible()) {
      // So far out, rounding hides any conflict. Look for one where the search began.
      Optional<Ending> conflict = restore(entry, start);
      if (!restored) {
        return conflict.orElse(new Ending(Status.STALLED, finding, "No feasible point was found"));
      }
    }
    if (result.verdict() == Verdict.Kind.OPTIMAL) {
      return new Ending(Status.OPTIMAL, finding, "Checked: " + finding.remark);
    }
    if (result.end() == Turn.End.TOO_LARGE && plan.isNamed()) {
      throw new IllegalArgumentException(name + " cannot solve this problem: " + result.reason());
    }
    boolean onItsWay = result.end() == Turn.End.DIVERGED || result.end() == Turn.End.EXPIRED;
    if (result.falling() && onItsWay && !stage.restoring) {
      return unbounded(finding);
    }
    falling |= result.falling();
    boolean feasible = result.verdict() != Verdict.Kind.NOT_FEASIBLE;
    boolean dead = result.verdict() == Verdict.Kind.FLAT || result.end() == Turn.End.DIVERGED;
    if (feasible && !dead && (lead == null || finding.objective < lead.objective)) {
      lead = finding;
    }
    if (result.verdict() == Verdict.Kind.IMPROVED) {
      return resume(entry, result);
    }
    if (result.verdict() == Verdict.Kind.UNCHECKABLE && isConverged(result)) {
      String sentence = name + " converged, but " + finding.remark;
      return new Ending(Status.CONVERGED, finding, sentence);
    }
    story.add(name + " stopped because " + result.reason());
    if (result.end() == Turn.End.EXPIRED && entry.extensions < mostExtensions && !dead) {
      queue.add(new Entry(entry.solver, finding, entry.extensions + 1, entry.resumptions));
    }
    if (!feasible && !hasBeenFeasible() && result.end() != Turn.End.TOO_LARGE) {
      return restore(entry, result.extreme() ? start : finding.point).orElse(stalled(finding));
    }
    if (!feasible
        && lead == null
        && !restored
        && stage.meter.best.isFeasible()
        && !stage.restoring) {
      restored = true;
      Best best = stage.meter.best;
      Candidate point = Candidate.at(best.x.clone(), best.rows.length);
      var seen = new Finding(point, best.objective, best.rows.clone(), entry.solver);
      queue.addLast(new Entry(entry.solver, seen, entry.extensions, entry.resumptions));
    }
    return stalled(finding);
  }

  private boolean hasBeenFeasible() {
    return stage.restoring || lead != null || stage.meter.best.isFeasible();
  }

  private boolean isConverged(Turn.Result result) {
    // Without multipliers, a stall at a feasible point is the only way that a method can end.
    boolean degenerate =
        !isBlackBox()
            && !stage.task.structure().anywhere(Fact.KINKS)
            && !stage.task.structure().anywhere(Fact.BRANCHES);
    return result.end() == Turn.End.CONVERGED
        || result.end() == Turn.End.SETTLED
        || (degenerate && result.end() == Turn.End.STALLED);
  }

  private Ending resume(Entry entry, Turn.Result result) {
    Finding better = result.finding();
    var next = new Entry(entry.solver, better, entry.extensions, entry.resumptions + 1);
    // A method that comes back to the point that was refuted would do so for ever.
    boolean gained = entry.own == null || better.objective < entry.own.objective;
    if (gained && next.resumptions <= MOST_RESUMPTIONS) {
      if (result.end() == Turn.End.SETTLED) {
        queue.addFirst(next);
      } else {
        queue.addLast(next);
      }
    }
    story.add("The search went on from " + better.remark);
    return new Ending(
        Status.STALLED,
        better,
        "No method converged, although the objective can still be improved");
  }

  /** Minimises the violation. A feasible point gives the method a second chance. */
  private Optional<Ending> restore(Entry entry, Candidate from) {
    Ending ending = new Restoration(stage, from).run(entry.solver);
    if (ending.isSolved()) {
      restored = true;
      lead = ending.finding();
      queue.addLast(new Entry(entry.solver, lead, entry.extensions, entry.resumptions));
      story.add("A feasible point was found by minimising the violation");
    }
    return ending.status() == Status.INFEASIBLE ? Optional.of(ending) : Optional.empty();
  }

  private boolean isFinal(Ending ending) {
    return switch (ending.status()) {
      case OPTIMAL, UNBOUNDED -> true;
      case CONVERGED ->
          isBlackBox() && (queue.isEmpty() || !ending.finding().solver.usesDerivatives(stage.task));
      case INFEASIBLE -> Restoration.isConclusive(stage.task);
      default -> false;
    };
  }

  private boolean isBetter(Ending ending, Ending other) {
    if (ending.status() == Status.INFEASIBLE || other.status() == Status.INFEASIBLE) {
      // Any feasible point refutes a local minimum of the violation.
      return other.status() == Status.INFEASIBLE ? hasBeenFeasible() : !hasBeenFeasible();
    }
    double gain = other.finding().objective - ending.finding().objective;
    double margin =
        Math.sqrt(stage.session.options.tolerance()) * Math.abs(other.finding().objective);
    boolean isLead = ending.finding() == lead;
    if (other.isSolved()) {
      return ending.isSolved() ? gain > 0 : isLead && gain > margin;
    }
    return ending.isSolved()
        ? lead == null || ending.finding().objective <= lead.objective + margin
        : isLead || lead == null;
  }

  private boolean isBlackBox() {
    return stage.task.structure().anywhere(Fact.BLACK_BOX);
  }

  private static Ending stalled(Finding finding) {
    return new Ending(Status.STALLED, finding, "No further progress: " + finding.remark);
  }

  private static Ending unbounded(Finding finding) {
    return new Ending(
        Status.UNBOUNDED,
        finding,
        "The objective improves without limit over feasible points. Look for a missing bound or"
            + " constraint, or a wrong sign");
  }
}
