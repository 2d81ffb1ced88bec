package dev.karush.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.karush.internal.flat.Pattern;
import dev.karush.internal.flat.Vectors;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ActiveSetSolverTest {
  private static final double TOLERANCE = 1e-8;

  @Test
  void solvesTheExampleOfNocedalAndWright() {
    // Example 16.4: the nearest point to (1, 2.5) in a polygon.
    QuadraticProgram program = dense(2, new boolean[3], 10);
    Vectors.copy(new double[] {2, 0, 2}, program.hessian);
    Vectors.copy(new double[] {-2, -5}, program.gradient);
    Vectors.copy(new double[] {-1, 2, 1, 2, 1, -2}, program.jacobian);
    Vectors.copy(new double[] {-2, -6, -2}, program.rows);
    Arrays.fill(program.lower, 0);

    ActiveSetSolver solver = solved(program);

    assertThat(solver.step()).containsExactly(new double[] {1.4, 1.7}, within(1e-14));
    assertThat(solver.multipliers()).containsExactly(new double[] {0.8, 0, 0}, within(1e-14));
  }

  @Test
  void doesNotCycleOnBealesLinearProgram() {
    QuadraticProgram program = dense(4, new boolean[3], 100);
    Vectors.copy(new double[] {-0.75, 20, -0.5, 6}, program.gradient);
    Vectors.copy(new double[] {0.25, -8, -1, 9, 0.5, -12, -0.5, 3, 0, 0, 1, 0}, program.jacobian);
    program.rows[2] = -1;
    Arrays.fill(program.lower, 0);

    assertThat(solved(program).objective()).isCloseTo(-1.25, within(1e-13));
  }

  @Test
  void leavesASaddleAtTheOrigin() {
    QuadraticProgram program = dense(2, new boolean[0], 3);
    Vectors.copy(new double[] {2, 0, -2}, program.hessian);

    assertThat(solved(program).objective()).isCloseTo(-9, within(1e-13));
  }

  @Test
  void provesThatRowsConflict() {
    // d ≥ 2 and d ≤ 1, with d ≤ 5 as a bystander.
    QuadraticProgram program = dense(1, new boolean[3], 10);
    Vectors.copy(new double[] {-1, 1, 1}, program.jacobian);
    Vectors.copy(new double[] {2, -1, -5}, program.rows);
    var solver = new ActiveSetSolver(program, () -> {});
    solver.startAtOrigin();

    assertThat(solver.minimiseViolation()).isFalse();
    assertThat(solver.violation()).isCloseTo(1, within(1e-14));
    assertThat(solver.multipliers()).containsExactly(1, 1, 0);
  }

  @Property(seed = "1", tries = 1500)
  void meetsKktOnDegenerateIndefinitePrograms(@ForAll long seed) {
    QuadraticProgram program = feasible(new Random(seed));

    ActiveSetSolver solver = solved(program);

    assertThat(solver.violation()).isLessThan(TOLERANCE);
    assertKkt(program, solver, Double.POSITIVE_INFINITY);
  }

  @Property(seed = "2", tries = 1000)
  void meetsKktFromAnyGuessOfTheActiveSet(@ForAll long seed) {
    var random = new Random(seed);
    QuadraticProgram program = feasible(random);
    var solver = new ActiveSetSolver(program, () -> {});

    solver.startFrom(small(random, program.rowCount), small(random, program.variableCount));
    solver.minimiseViolation();
    solver.minimise();

    assertThat(solver.violation()).isLessThan(TOLERANCE);
    assertKkt(program, solver, Double.POSITIVE_INFINITY);
  }

  @Property(seed = "3", tries = 1000)
  void elasticMinimumChargesOneForEachViolatedRow(@ForAll long seed) {
    var random = new Random(seed);
    QuadraticProgram program = feasible(random);
    Vectors.addScaled(3, small(random, program.rowCount), program.rows);
    var solver = new ActiveSetSolver(program, () -> {});

    solver.startAtOrigin();
    double atOrigin = solver.violation();
    solver.minimiseElastic();

    assertThat(solver.violation() + solver.objective()).isLessThan(atOrigin + TOLERANCE);
    assertKkt(program, solver, 1);
  }

  @Test
  void needsNoChangeOfAnActiveSetThatStillHolds() {
    var random = new Random(4);
    QuadraticProgram program = dense(20, new boolean[15], 0.5);
    Arrays.setAll(program.gradient, j -> 3 * random.nextGaussian());
    Arrays.setAll(program.jacobian, k -> random.nextGaussian());
    Arrays.fill(program.rows, -1);
    for (int j = 0, k = 0; j < 20; k += 20 - j++) {
      program.hessian[k] = 1;
    }
    ActiveSetSolver solver = solved(program);
    int cold = solver.changes();

    Vectors.scale(1.0001, program.gradient);
    solver.startFrom(solver.multipliers(), solver.boundMultipliers());
    solver.minimiseViolation();
    solver.minimise();

    assertThat(cold).isGreaterThan(10);
    assertThat(solver.changes()).isEqualTo(cold);
    assertKkt(program, solver, Double.POSITIVE_INFINITY);
  }

  @Test
  void allocatesNothingPerSolve() {
    QuadraticProgram program = feasible(new Random(7));
    ActiveSetSolver solver = solved(program);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // The JVM allocates now and then as it compiles, so the quietest round is the one that counts.
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      Vectors.scale(-1, program.gradient);
      solver.startFrom(solver.multipliers(), solver.boundMultipliers());
      solver.minimiseViolation();
      solver.minimise();
      solver.minimiseElastic();
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(solver.changes()).isGreaterThan(5);
    assertThat(least).isZero();
  }

  private static ActiveSetSolver solved(QuadraticProgram program) {
    var solver = new ActiveSetSolver(program, () -> {});
    solver.startAtOrigin();
    solver.minimiseViolation();
    solver.minimise();
    return solver;
  }

  /** The optimality conditions when a unit of violation has this price. */
  private static void assertKkt(QuadraticProgram program, ActiveSetSolver solver, double price) {
    double[] step = solver.step();
    double[] residual = new double[step.length];
    program.hessianTimes(step, residual);
    Vectors.addScaled(1, program.gradient, residual);
    Vectors.addScaled(1, solver.boundMultipliers(), residual);
    for (int i = 0; i < program.rowCount; i++) {
      double multiplier = solver.multipliers()[i];
      double value = program.rows[i] + program.rowTimes(i, step);
      double least = program.isEquality(i) ? -price : 0;
      program.addRow(multiplier, i, residual);
      assertThat(multiplier).isBetween(least, price);
      if (Math.abs(value) > TOLERANCE) {
        assertThat(multiplier).isCloseTo(value > 0 ? price : least, within(TOLERANCE));
      }
    }
    for (int j = 0; j < step.length; j++) {
      double multiplier = solver.boundMultipliers()[j];
      assertThat(step[j]).isBetween(program.lower[j], program.upper[j]);
      if (multiplier != 0) {
        assertThat(step[j]).isEqualTo(multiplier > 0 ? program.upper[j] : program.lower[j]);
      }
    }
    assertThat(Vectors.maxAbs(residual)).isLessThan(TOLERANCE);
  }

  /** Small integers make rows repeat, vertices degenerate and Hessians singular. */
  private static QuadraticProgram feasible(Random random) {
    int n = 1 + random.nextInt(12);
    boolean[] equalities = new boolean[random.nextInt(2 * n + 2)];
    int rarity = 1 + random.nextInt(8);
    for (int i = 0; i < equalities.length; i++) {
      equalities[i] = random.nextInt(rarity) == 0;
    }
    QuadraticProgram program = dense(n, equalities, 1 + random.nextInt(3));
    double[] inside = small(random, n);
    for (int j = 0; j < n; j++) {
      program.lower[j] = random.nextBoolean() ? program.lower[j] : Math.min(0, inside[j]);
    }
    Vectors.copy(small(random, n), program.gradient);
    Vectors.addScaled(random.nextInt(3), small(random, program.hessian.length), program.hessian);
    Vectors.copy(small(random, program.jacobian.length), program.jacobian);
    for (int i = 0; i < equalities.length; i++) {
      program.rows[i] = -program.rowTimes(i, inside) - (equalities[i] ? 0 : random.nextInt(2));
    }
    return program;
  }

  private static double[] small(Random random, int count) {
    return random.ints(count, -1, 2).asDoubleStream().toArray();
  }

  private static QuadraticProgram dense(int n, boolean[] equalities, double box) {
    int m = equalities.length;
    var triangle =
        new Pattern(
            IntStream.rangeClosed(0, n).map(j -> j * n - j * (j - 1) / 2).toArray(),
            IntStream.range(0, n).flatMap(j -> IntStream.range(j, n)).toArray());
    var full =
        new Pattern(
            IntStream.rangeClosed(0, m).map(i -> i * n).toArray(),
            IntStream.range(0, m * n).map(k -> k % n).toArray());
    var program = new QuadraticProgram(triangle, full, equalities);
    Arrays.fill(program.lower, -box);
    Arrays.fill(program.upper, box);
    return program;
  }
}
