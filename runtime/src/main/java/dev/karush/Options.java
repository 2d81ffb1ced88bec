package dev.karush;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
  private static final Options DEFAULTS = new Options(new Values());

  private final Values values;

  private Options(Values values) {
    this.values = values;
  }

  /** An automatic choice of method, a tolerance of 1e-8, no limits, seed 0 and one thread. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Uses this method and no other. A solve throws if the method is unfit for the model. */
  public Options withMethod(Method method) {
    requireNonNull(method, "method");
    return with(copy -> copy.method = method);
  }

  /** Sets the relative accuracy that is asked of the KKT conditions, between 0 and 1. */
  public Options withTolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 1, "tolerance must lie between 0 and 1", tolerance);
    return with(copy -> copy.tolerance = tolerance);
  }

  /** Limits the iterations of all methods together. With 0, the start is only checked. */
  public Options withMaxIterations(int maxIterations) {
    require(maxIterations >= 0, "maxIterations must not be negative", maxIterations);
    return with(copy -> copy.maxIterations = OptionalInt.of(maxIterations));
  }

  /** Limits the evaluations of the model, those of the check included. */
  public Options withMaxEvaluations(long maxEvaluations) {
    require(maxEvaluations > 0, "maxEvaluations must be positive", maxEvaluations);
    return with(copy -> copy.maxEvaluations = OptionalLong.of(maxEvaluations));
  }

  /** Limits the time of a solve. The start is always evaluated. */
  public Options withTimeLimit(Duration timeLimit) {
    requireNonNull(timeLimit, "timeLimit");
    require(!timeLimit.isNegative(), "timeLimit must not be negative", timeLimit);
    return with(copy -> copy.timeLimit = timeLimit);
  }

  /** Seeds every random choice. The same seed gives the same result. */
  public Options withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Sets the most threads that a solve may use. */
  public Options withThreads(int threads) {
    require(threads > 0, "threads must be positive", threads);
    return with(copy -> copy.threads = threads);
  }

  /** Reports each iteration to a listener, in place of any earlier one. */
  public Options withListener(Listener listener) {
    requireNonNull(listener, "listener");
    return with(copy -> copy.listener = listener);
  }

  /** The method to use; empty if it is chosen from the model's structure. */
  public Optional<Method> method() {
    return Optional.ofNullable(values.method);
  }

  /** The relative accuracy that is asked of the KKT conditions. */
  public double tolerance() {
    return values.tolerance;
  }

  /** The limit on iterations, if any. */
  public OptionalInt maxIterations() {
    return values.maxIterations;
  }

  /** The limit on evaluations, if any. */
  public OptionalLong maxEvaluations() {
    return values.maxEvaluations;
  }

  /** The limit on time, if any. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** The seed of every random choice. */
  public long seed() {
    return values.seed;
  }

  /** The most threads that a solve may use. */
  public int threads() {
    return values.threads;
  }

  /** The listener, if any. */
  public Optional<Listener> listener() {
    return Optional.ofNullable(values.listener);
  }

  @Override
  public String toString() {
    var text = new StringJoiner(", ", "Options[", "]");
    text.add("method=" + method().map(Method::name).orElse("automatic"));
    text.add("tolerance=" + tolerance());
    maxIterations().ifPresent(limit -> text.add("maxIterations=" + limit));
    maxEvaluations().ifPresent(limit -> text.add("maxEvaluations=" + limit));
    timeLimit().ifPresent(limit -> text.add("timeLimit=" + limit));
    return text.add("seed=" + seed()).add("threads=" + threads()).toString();
  }

  private Options with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Options(copy);
  }

  private static void require(boolean condition, String rule, Object value) {
    if (!condition) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }

  /** Written only before it reaches an {@code Options}, whose final field publishes it safely. */
  private static final class Values {
    @Nullable Method method;
    double tolerance = 1e-8;
    OptionalInt maxIterations = OptionalInt.empty();
    OptionalLong maxEvaluations = OptionalLong.empty();
    @Nullable Duration timeLimit;
    long seed;
    int threads = 1;
    @Nullable Listener listener;

    Values copy() {
      Values copy = new Values();
      copy.method = method;
      copy.tolerance = tolerance;
      copy.maxIterations = maxIterations;
      copy.maxEvaluations = maxEvaluations;
      copy.timeLimit = timeLimit;
      copy.seed = seed;
      copy.threads = threads;
      copy.listener = listener;
      return copy;
    }
  }
}
