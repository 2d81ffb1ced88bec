package dev.karush.integration.fields;

import dev.karush.dsl.Equality;
import java.util.Arrays;
import java.util.List;

/** The node voltages of a circuit, from Kirchhoff's current law. Node 0 is the ground. */
record Circuit(List<Branch> branches) {
  sealed interface Device {
    double current(double voltage);
  }

  record Resistor(double ohms) implements Device {
    @Override
    public double current(double voltage) {
      return voltage / ohms;
    }
  }

  record Diode(double saturation, double thermalVoltage) implements Device {
    @Override
    public double current(double voltage) {
      return saturation * Math.expm1(voltage / thermalVoltage);
    }
  }

  record Source(double amperes) implements Device {
    @Override
    public double current(double voltage) {
      return amperes;
    }
  }

  record Branch(int from, int to, Device device) {}

  @Equality
  double[] kirchhoff(double[] volts) {
    double[] potential = new double[volts.length + 1];
    System.arraycopy(volts, 0, potential, 1, volts.length);
    double[] net = new double[potential.length];
    branches.forEach(
        b -> {
          double current = b.device().current(potential[b.from()] - potential[b.to()]);
          net[b.from()] -= current;
          net[b.to()] += current;
        });
    return Arrays.copyOfRange(net, 1, net.length);
  }
}
