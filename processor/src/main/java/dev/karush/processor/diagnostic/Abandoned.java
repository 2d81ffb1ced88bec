package dev.karush.processor.diagnostic;

import dev.karush.processor.ir.Origin;
import java.util.function.Consumer;

/** Ends the work on one model, after a mistake that leaves nothing sound to go on with. */
public final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Consumer<Findings> report;

  public Abandoned(Mistake mistake, Origin origin, String... details) {
    super(mistake.message(details));
    report = findings -> findings.add(mistake, origin, details);
  }

  public void addTo(Findings findings) {
    report.accept(findings);
  }
}
