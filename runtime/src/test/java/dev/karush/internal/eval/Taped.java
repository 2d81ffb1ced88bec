package dev.karush.internal.eval;

import dev.karush.spi.Probe;
import dev.karush.spi.Recording;
import dev.karush.spi.Tape;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/** Arithmetic on handles, recorded as generated code would record it. */
final class Taped {
  Tape tape;
  double[] x;

  static Recording recording(Consumer<Taped> method) {
    Taped taped = new Taped();
    return tape -> {
      taped.tape = tape;
      taped.x = tape.vector(0);
      method.accept(taped);
    };
  }

  double value(double a) {
    return tape.value(a);
  }

  void row(double a) {
    tape.row(a);
  }

  double add(double a, double b) {
    return combine(1, a, 1, b);
  }

  double combine(double p, double a, double q, double b) {
    return tape.handle(tape.record(tape.node(a), p, tape.node(b), q), p * value(a) + q * value(b));
  }

  double times(double a, double b) {
    int node = tape.record(tape.node(a), value(b), tape.node(b), value(a));
    if (tape.wantsCurvature()) {
      tape.curvature(tape.node(a), tape.node(b), 1);
    }
    return tape.handle(node, value(a) * value(b));
  }

  /** a·b + c, as one node. */
  double timesPlus(double a, double b, double c) {
    int node = tape.record(tape.node(a), value(b), tape.node(b), value(a));
    tape.operand(tape.node(c), 1);
    if (tape.wantsCurvature()) {
      tape.curvature(tape.node(a), tape.node(b), 1);
    }
    return tape.handle(node, value(a) * value(b) + value(c));
  }

  double sin(double a) {
    double sine = Math.sin(value(a));
    return unary(a, sine, Math.cos(value(a)), -sine);
  }

  double sqrt(double a) {
    double root = Math.sqrt(value(a));
    return unary(a, root, 0.5 / root, -0.25 / (root * root * root));
  }

  double square(double a) {
    return unary(a, value(a) * value(a), 2 * value(a), 2);
  }

  private double unary(double a, double value, double slope, double curvature) {
    int node = tape.record(tape.node(a), slope);
    if (tape.wantsCurvature()) {
      tape.curvature(tape.node(a), curvature);
    }
    return tape.handle(node, value);
  }

  /** A call without source. */
  double call(DoubleBinaryOperator library, double a, double b) {
    Probe probe = tape.probe();
    probe.argument(a);
    probe.argument(b);
    while (probe.next()) {
      probe.result(library.applyAsDouble(probe.scalar(0), probe.scalar(1)));
    }
    return probe.scalarResult();
  }
}
