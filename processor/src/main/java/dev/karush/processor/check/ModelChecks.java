package dev.karush.processor.check;

import dev.karush.processor.analyze.Flaw;
import dev.karush.processor.analyze.Shape;
import dev.karush.processor.analyze.Structure;
import dev.karush.processor.analyze.Trace;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.ModelIr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Proves what can be proved of a model, and notes the mistakes in its methods' bodies. */
public final class ModelChecks {
  private ModelChecks() {}

  /** Returns the shape of each part, in order. */
  public static List<Shape> run(ModelIr model, Findings findings) {
    // After an error in reading, a part that uses a variable may be missing.
    boolean complete = !findings.hasErrors();
    List<Shape> shapes = new ArrayList<>();
    Set<Integer> used = new HashSet<>();
    for (ModelIr.Part part : model.parts()) {
      Structure structure = Structure.of(model, part);
      shapes.add(structure.shape());
      used.addAll(structure.trace().usedVariables());
      checkBody(part, structure.trace(), findings);
      if (model.mustBeConvex()) {
        structure.flaw().ifPresent(flaw -> notConvex(model, part, flaw, findings));
      }
    }
    for (int i = 0; complete && i < model.variables().size(); i++) {
      ModelIr.Variable variable = model.variables().get(i);
      if (!used.contains(i)) {
        findings.add(Mistake.UNUSED_VARIABLE, variable.origin(), variable.name());
      }
    }
    return shapes;
  }

  private static void checkBody(ModelIr.Part part, Trace trace, Findings findings) {
    Effects.check(trace, findings);
    trace.functions().forEach(function -> IntegerDivisions.check(function, findings));
    trace.flattenings().forEach(at -> findings.add(Mistake.FLATTENED, at, at.quote()));
    trace.exactComparisons().forEach(at -> findings.add(Mistake.EXACT_COMPARISON, at, at.quote()));
    // A comparison that was refused has left no row.
    if (part.role() != ModelIr.Role.OBJECTIVE
        && trace.usedVariables().isEmpty()
        && !findings.has(Mistake.NOT_A_CONSTRAINT)) {
      findings.add(Mistake.CONSTANT_CONSTRAINT, part.origin(), part.name());
    }
  }

  private static void notConvex(ModelIr model, ModelIr.Part part, Flaw flaw, Findings findings) {
    boolean whole = flaw.span().equals(part.origin().span());
    String subject = whole ? part.name() : "'" + flaw.origin().quote() + "'";
    findings.add(
        Mistake.NOT_CONVEX,
        flaw.origin(),
        model.type().simpleName(),
        subject + " " + flaw.reason());
  }
}
