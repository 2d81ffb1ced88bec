package dev.karush.processor.diagnostic;

import dev.karush.processor.ir.Origin;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects the diagnostics of one model, each once. */
public final class Findings {
  /** One diagnostic. */
  public record Finding(Mistake mistake, Origin.Span span, String message) {}

  private final Set<Finding> found = new LinkedHashSet<>();

  /** Notes a mistake; the details fill its template. */
  public void add(Mistake mistake, Origin origin, String... details) {
    found.add(new Finding(mistake, origin.span(), mistake.message(details)));
  }

  public boolean hasErrors() {
    return found.stream().anyMatch(finding -> finding.mistake().isError());
  }

  public boolean has(Mistake mistake) {
    return found.stream().anyMatch(finding -> finding.mistake() == mistake);
  }

  /** In source order, file by file. */
  public List<Finding> all() {
    return found.stream()
        .sorted(
            Comparator.comparing((Finding finding) -> finding.span().file())
                .thenComparingInt(finding -> finding.span().start()))
        .toList();
  }
}
