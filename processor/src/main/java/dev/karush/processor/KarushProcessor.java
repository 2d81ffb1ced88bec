package dev.karush.processor;

import com.google.auto.service.AutoService;
import dev.karush.dsl.Convex;
import dev.karush.dsl.Equality;
import dev.karush.dsl.Inequality;
import dev.karush.dsl.Objective;
import dev.karush.processor.analyze.Shape;
import dev.karush.processor.check.ModelChecks;
import dev.karush.processor.derive.Derived;
import dev.karush.processor.derive.Deriver;
import dev.karush.processor.diagnostic.Abandoned;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.emit.ModelEmitter;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.read.Host;
import dev.karush.processor.read.ModelReader;
import dev.karush.processor.read.Sources;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/** Checks each model, and generates its problem, Lagrangian and KKT classes. */
@AutoService(Processor.class)
public final class KarushProcessor extends AbstractProcessor {
  /** Every stage recurses over expressions, which may nest as deep as the reader's limit. */
  private static final long STACK_BYTES = 256L << 20;

  private final Set<String> waiting = new TreeSet<>();
  private final Set<String> rootNames = new TreeSet<>();

  /** Called by the compiler. */
  public KarushProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("dev.karush.dsl.*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  // Annotations that no processor claims get a warning from -Xlint in the user's build.
  @SuppressWarnings("DoNotClaimAnnotations")
  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements())
        .forEach(root -> rootNames.add(root.getQualifiedName().toString()));
    for (Element marked :
        round.getElementsAnnotatedWithAny(
            Set.of(Objective.class, Equality.class, Inequality.class, Convex.class))) {
      if ((marked instanceof TypeElement ? marked : marked.getEnclosingElement())
          instanceof TypeElement model) {
        waiting.add(model.getQualifiedName().toString());
      }
    }
    if (!waiting.isEmpty()) {
      List<TypeElement> models = find(waiting);
      waiting.clear();
      Optional<Host> host = Host.of(processingEnv);
      if (host.isPresent()) {
        onLargeStack(() -> processAll(host.get(), models, round.processingOver()));
      } else {
        processingEnv
            .getMessager()
            .printMessage(
                Diagnostic.Kind.ERROR, Mistake.UNSUPPORTED_COMPILER.message(), models.get(0));
      }
    }
    return true;
  }

  private List<TypeElement> find(Set<String> names) {
    return names.stream()
        .map(processingEnv.getElementUtils()::getTypeElement)
        .filter(Objects::nonNull)
        .toList();
  }

  private static void onLargeStack(Runnable work) {
    var done =
        java.util.concurrent.CompletableFuture.runAsync(
            work, task -> new Thread(null, task, "karush-processor", STACK_BYTES).start());
    done.join();
  }

  private void processAll(Host host, List<TypeElement> models, boolean lastRound) {
    try (var sources = new Sources(host, models, find(rootNames))) {
      for (TypeElement model : models) {
        var findings = new Findings();
        var compileErrors = new Findings();
        process(sources, model, findings, compileErrors);
        boolean blocked = findings.hasErrors() && compileErrors.hasErrors();
        if (blocked && !lastRound) {
          // What is missing may be a class that another processor is about to generate.
          waiting.add(model.getQualifiedName().toString());
        } else {
          (blocked ? compileErrors : findings)
              .all()
              .forEach(finding -> host.report(finding, model));
        }
      }
    } catch (IOException | RuntimeException e) {
      processingEnv
          .getMessager()
          .printMessage(
              Diagnostic.Kind.ERROR,
              Mistake.INTERNAL.message("this build", describe(e)),
              models.get(0));
    }
  }

  private void process(
      Sources sources, TypeElement type, Findings findings, Findings compileErrors) {
    try {
      ModelIr model = new ModelReader(sources, type, findings, compileErrors).read();
      List<Shape> shapes = ModelChecks.run(model, findings);
      var deriver = new Deriver(model, findings);
      List<Derived> parts =
          IntStream.range(0, shapes.size())
              .mapToObj(k -> deriver.derive(model.parts().get(k), shapes.get(k)))
              .toList();
      if (!findings.hasErrors()) {
        ModelEmitter.write(model, parts, type, processingEnv.getFiler());
      }
    } catch (Abandoned abandoned) {
      abandoned.addTo(findings);
    } catch (FilerException clash) {
      findings.add(
          Mistake.DUPLICATE,
          Origin.NONE,
          "A class to be generated for "
              + type.getSimpleName()
              + " exists already ("
              + clash.getMessage()
              + ")",
          "Rename one, or delete stale generated sources.");
    } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
      findings.add(Mistake.INTERNAL, Origin.NONE, type.getSimpleName().toString(), describe(e));
    }
  }

  private static String describe(Throwable failure) {
    return failure
        + Arrays.stream(failure.getStackTrace())
            .limit(3)
            .map(frame -> " at " + frame)
            .collect(Collectors.joining());
  }
}
