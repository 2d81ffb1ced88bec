package dev.karush.integration.fields;

import static java.lang.Math.PI;
import static java.lang.Math.log;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.integration.fields.Circuit.Branch;
import dev.karush.integration.fields.Equilibrium.Element;
import dev.karush.integration.fields.Equilibrium.Species;
import dev.karush.integration.fields.PoseGraph.Edge;
import dev.karush.integration.fields.PoseGraph.Pose;
import dev.karush.integration.fields.Survival.Arm;
import dev.karush.integration.fields.Survival.Outcome;
import dev.karush.integration.fields.Survival.Patient;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each model has the values and derivatives of its own methods, and solves to a known answer. */
class FieldsTest {
  @Test
  void epidemicGivesBackTheRatesThatMadeItsData() {
    var model = new Epidemic(Epidemic.simulate(0.6, 0.2, 20));
    var space =
        new Differences<Epidemic.Rates>(
            x -> new Epidemic.Rates(x[0], x[1]), v -> of(v.infection(), v.recovery()));
    space.check(
        EpidemicLagrangian.of(model),
        new EpidemicProblem.Constraints(),
        v -> model.misfit(v.infection(), v.recovery()),
        0.5,
        0.3);
    assertNear(
        space
            .flat()
            .apply(EpidemicProblem.of(model).solve(new Epidemic.Rates(0.5, 0.3)).orElseThrow()),
        0.6,
        0.2);
  }

  @Test
  void portfolioFillsItsCappedSectorInInverseProportionToVariance() {
    var model =
        new Portfolio(
            List.of(
                new Portfolio.Asset("energy", 0.1),
                new Portfolio.Asset("energy", 0.2),
                new Portfolio.Asset("food", 0.1)),
            new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 4}},
            Map.of("energy", 0.6, "food", 0.9),
            0.05);
    new Differences<>(Portfolio.Weights::new, Portfolio.Weights::w)
        .check(
            PortfolioLagrangian.of(model),
            new PortfolioProblem.Constraints(0, 0, of(2, 3)),
            v ->
                model.variance(v.w())
                    + 2 * model.exposure("energy", v.w())
                    + 3 * model.exposure("food", v.w()),
            0.2,
            0.3,
            0.4);
    assertNear(
        PortfolioProblem.of(model)
            .solve(new Portfolio.Weights(of(0.3, 0.3, 0.3)))
            .orElseThrow()
            .w(),
        0.4,
        0.2,
        0.4);
  }

  @Test
  void poseGraphClosesItsTriangle() {
    Pose step = Pose.of(of(1, 0, 2 * PI / 3));
    var model =
        new PoseGraph(List.of(new Edge(0, 1, step), new Edge(1, 2, step), new Edge(2, 0, step)));
    var space =
        new Differences<PoseGraph.Trajectory>(
            x -> new PoseGraph.Trajectory(rows(x, 3)), v -> flat(v.poses()));
    double[] start = {0.1, 0, 0.1, 0.8, 0.2, 2, 0.4, 1, 4};
    space.check(
        PoseGraphLagrangian.of(model),
        new PoseGraphProblem.Constraints(of(1, 1, 1)),
        v ->
            model.edges().stream().mapToDouble(edge -> model.error(edge, v.poses())).sum()
                + sum(model.anchor(v.poses())),
        start);
    assertNear(
        flat(PoseGraphProblem.of(model).solve(space.point().apply(start)).orElseThrow().poses()),
        0,
        0,
        0,
        1,
        0,
        2 * PI / 3,
        0.5,
        sqrt(0.75),
        4 * PI / 3);
  }

  @Test
  void trussHasAreasInProportionToItsForces() {
    var model = new Truss(of(0, -1), 3, new Truss.Bar(1, 0), new Truss.Bar(1, -1));
    new Differences<>(Truss.Design::new, Truss.Design::areas)
        .check(
            TrussLagrangian.of(model),
            new TrussProblem.Constraints(2),
            v -> model.compliance(v.areas()) + 2 * model.material(v.areas()),
            0.7,
            0.9);
    assertNear(
        TrussProblem.of(model).solve(new Truss.Design(of(0.5, 0.5))).orElseThrow().areas(),
        1,
        sqrt(2));
  }

  @Test
  void hazardsAreDeathsOverExposure() {
    var model =
        new Survival(
            Map.of(
                Arm.PLACEBO,
                    List.of(
                        new Patient(2, Outcome.DIED),
                        new Patient(6, Outcome.DIED),
                        new Patient(0, Outcome.DIED)),
                Arm.TREATED,
                    List.of(new Patient(7, Outcome.DIED), new Patient(5, Outcome.CENSORED))));
    var space =
        new Differences<SurvivalProblem.Point>(
            x -> new SurvivalProblem.Point(x[0], x[1]), v -> of(v.baseline(), v.effect()));
    space.check(
        SurvivalLagrangian.of(model),
        new SurvivalProblem.Constraints(),
        v -> -model.logLikelihood(v.baseline(), v.effect()),
        -1,
        0.3);
    assertNear(
        space
            .flat()
            .apply(SurvivalProblem.of(model).solve(new SurvivalProblem.Point(0, 0)).orElseThrow()),
        log(0.25),
        log(1.0 / 3));
  }

  @Test
  void equilibriumObeysTheLawOfMassAction() {
    // N2 + O2 = 2 NO, with a constant of 4.
    var model =
        new Equilibrium()
            .with(new Species(0, Map.of(Element.NITROGEN, 2)))
            .with(new Species(0, Map.of(Element.OXYGEN, 2)))
            .with(new Species(-log(2), Map.of(Element.NITROGEN, 1, Element.OXYGEN, 1)))
            .feeding(Element.NITROGEN, 2)
            .feeding(Element.OXYGEN, 2);
    new Differences<>(Equilibrium.Mixture::new, Equilibrium.Mixture::moles)
        .check(
            EquilibriumLagrangian.of(model),
            new EquilibriumProblem.Constraints(of(1, 1)),
            v -> model.gibbs(v.moles()) + sum(model.atomBalance(v.moles())),
            0.3,
            0.6,
            0.8);
    assertNear(
        EquilibriumProblem.of(model)
            .solve(new Equilibrium.Mixture(of(1, 1, 0.1)))
            .orElseThrow()
            .moles(),
        0.5,
        0.5,
        1);
  }

  @Test
  void classifierLearnsTheLogOfTheOdds() {
    var samples =
        IntStream.of(0, 0, 0, 1).mapToObj(label -> new Classifier.Sample(label, 1)).toList();
    // At weights of +-log(2)/2 the chances are 2/3 and 1/3, and this decay balances the slope.
    var model = new Classifier(samples, 1 / (12 * log(2)));
    var space =
        new Differences<ClassifierProblem.Point>(
            x -> new ClassifierProblem.Point(rows(x, 1)), v -> flat(v.weights()));
    space.check(
        ClassifierLagrangian.of(model),
        new ClassifierProblem.Constraints(),
        v -> model.crossEntropy(v.weights()) + model.penalty(v.weights()),
        0.3,
        0.8);
    assertNear(
        flat(
            ClassifierProblem.of(model)
                .solve(space.point().apply(of(0, 0)))
                .orElseThrow()
                .weights()),
        log(2) / 2,
        -log(2) / 2);
  }

  @Test
  void circuitDropsShockleysVoltageOverItsDiode() {
    var model =
        new Circuit(
            List.of(
                new Branch(0, 1, new Circuit.Source(2)),
                new Branch(1, 2, new Circuit.Resistor(3)),
                new Branch(2, 0, new Circuit.Diode(0.5, 0.25))));
    new Differences<>(CircuitProblem.Point::new, CircuitProblem.Point::volts)
        .check(
            CircuitLagrangian.of(model),
            new CircuitProblem.Constraints(of(1, 1)),
            v -> sum(model.kirchhoff(v.volts())),
            1,
            0.3);
    assertNear(
        CircuitProblem.of(model).solve(new CircuitProblem.Point(of(0, 0))).orElseThrow().volts(),
        6 + log(5) / 4,
        log(5) / 4);
  }

  @Test
  void cartIsPushedAndThenBraked() {
    var model = new Cruise();
    model.setStepSeconds(0.5);
    new Differences<>(CruiseProblem.Point::new, CruiseProblem.Point::forces)
        .check(
            CruiseLagrangian.of(model),
            new CruiseProblem.Constraints(of(1, 1)),
            v -> model.effort(v.forces()) + sum(model.arrives(v.forces())),
            1,
            2,
            -1);
    assertNear(
        CruiseProblem.of(model)
            .solve(new CruiseProblem.Point(new double[3]))
            .orElseThrow()
            .forces(),
        2,
        0,
        -2);
  }

  @Test
  void fourAtomsFormATetrahedronOfSixBonds() {
    var model = new Cluster(1, 1);
    var space =
        new Differences<ClusterProblem.Point>(
            x -> new ClusterProblem.Point(rows(x, 3)), v -> flat(v.atoms()));
    double[] start = {0, 0, 0, 1.2, 0, 0, 0.5, 1.1, 0, 0.5, 0.4, 1.1};
    space.check(
        ClusterLagrangian.of(model),
        new ClusterProblem.Constraints(),
        v -> model.energy(v.atoms()),
        start);
    assertNear(
        of(
            model.energy(
                ClusterProblem.of(model).solve(space.point().apply(start)).orElseThrow().atoms())),
        -6);
  }

  @Test
  void optionGivesBackTheVolatilityThatPricedIt() {
    var model = new Smile(10, 11, 0.05, new Smile(10, 11, 0.05, 0).price(0.3));
    new Differences<SmileProblem.Point>(x -> new SmileProblem.Point(x[0]), v -> of(v.volatility()))
        .check(
            SmileLagrangian.of(model),
            new SmileProblem.Constraints(1),
            v -> model.reprices(v.volatility()),
            0.4);
    assertNear(
        of(SmileProblem.of(model).solve(new SmileProblem.Point(0.6)).orElseThrow().volatility()),
        0.3);
  }

  @Test
  void shopperSpendsFixedSharesOfIncome() {
    var model = new CobbDouglas(12, of(1, 3), new float[] {0.25f, 0.75f});
    new Differences<>(CobbDouglasProblem.Point::new, CobbDouglasProblem.Point::basket)
        .check(
            CobbDouglasLagrangian.of(model),
            new CobbDouglasProblem.Constraints(2),
            v -> 2 * model.budget(v.basket()) - model.utility(v.basket()),
            1,
            2);
    assertNear(
        CobbDouglasProblem.of(model)
            .solve(new CobbDouglasProblem.Point(of(1, 1)))
            .orElseThrow()
            .basket(),
        3,
        3);
  }

  @Test
  void filterGivesBackTheTapsThatMadeItsResponse() {
    double[] frequencies = {0, 0.5, 1, 2, 3};
    var model =
        new Filter(
            frequencies,
            Arrays.stream(frequencies)
                .mapToObj(w -> Filter.response(of(1, 0.5), -0.4, w))
                .toList());
    var space =
        new Differences<Filter.Taps>(
            x -> new Filter.Taps(of(x[0], x[1]), x[2]),
            v -> of(v.forward()[0], v.forward()[1], v.feedback()));
    space.check(
        FilterLagrangian.of(model),
        new FilterProblem.Constraints(),
        v ->
            IntStream.range(0, model.count())
                .mapToDouble(k -> model.error(v.feedback(), v.forward(), k))
                .sum(),
        0.7,
        0.1,
        0.2);
    assertNear(
        space
            .flat()
            .apply(FilterProblem.of(model).solve(new Filter.Taps(of(0.5, 0), 0)).orElseThrow()),
        1,
        0.5,
        -0.4);
  }

  @Test
  void trafficTakesEqualTimesOnBothRoutes() {
    var model =
        new Traffic(
            Map.of(
                "bridge",
                new Traffic.Road(1, 1),
                "tunnel",
                new Traffic.Road(4, 2),
                "ring",
                new Traffic.Road(1, 5),
                "lane",
                new Traffic.Road(1, 1)),
            List.of(List.of("ring", "bridge"), List.of("ring", "tunnel")),
            6);
    new Differences<>(TrafficProblem.Point::new, TrafficProblem.Point::flows)
        .check(
            TrafficLagrangian.of(model),
            new TrafficProblem.Constraints(2),
            v -> model.potential(v.flows()) + 2 * model.everyoneTravels(v.flows()),
            0.1,
            0.2);
    assertNear(
        TrafficProblem.of(model).solve(new TrafficProblem.Point(of(3, 3))).orElseThrow().flows(),
        5,
        1);
  }

  @Test
  void orbitGivesBackTheEllipseThatMadeItsDistances() {
    var model =
        new Orbit(
            DoubleStream.of(10, 70, Double.NaN, 150, 260)
                .mapToObj(
                    degrees ->
                        new Orbit.Sighting(
                            degrees,
                            Double.isNaN(degrees)
                                ? degrees
                                : Orbit.distance(1.5, 0.2, Math.toRadians(degrees)),
                            Optional.of(0.5).filter(error -> degrees < 100)))
                .toList());
    var space =
        new Differences<OrbitProblem.Point>(
            x -> new OrbitProblem.Point(x[0], x[1]), v -> of(v.axis(), v.eccentricity()));
    space.check(
        OrbitLagrangian.of(model),
        new OrbitProblem.Constraints(),
        v -> model.chiSquared(v.axis(), v.eccentricity()),
        1.2,
        0.4);
    assertNear(
        space
            .flat()
            .apply(OrbitProblem.of(model).solve(new OrbitProblem.Point(1, 0.5)).orElseThrow()),
        1.5,
        0.2);
  }

  private static void assertNear(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-5));
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[][] rows(double[] x, int width) {
    return IntStream.range(0, x.length / width)
        .mapToObj(k -> Arrays.copyOfRange(x, k * width, (k + 1) * width))
        .toArray(double[][]::new);
  }
}
