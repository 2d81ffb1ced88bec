package dev.karush.processor.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.processor.KarushProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.Test;

/** The processor under the wrappers, options and neighbours that builds give it. */
class EnvironmentsTest {
  private static final String MODEL =
      "class Plain { @Objective double f(double[] x) { return x[0] * Math.exp(x[1]); } }";

  @Test
  void worksInsideADelegateAsGradleHasIt() throws ReflectiveOperationException {
    assertWorks(Delegate::new);
  }

  @Test
  void worksBehindAProxyAsIntellijHasIt() throws ReflectiveOperationException {
    assertWorks(EnvironmentsTest::proxy);
    assertWorks(environment -> proxy(new Delegate(environment)));
  }

  @Test
  void readsHelpersAndModelsThatAnotherProcessorWrites() throws ReflectiveOperationException {
    var build =
        new Build(
            List.of(
                "class Waiting { @Objective double f(double[] x) { return Made.cube(x[0]) * x[1]; } }"),
            List.of(new Author(), new KarushProcessor()));
    assertThat(build.messages()).isEmpty();
    Agreement.check(build.model("Waiting"));
    Agreement.check(build.model("Made"));
  }

  @Test
  void worksForAGivenRelease() throws ReflectiveOperationException {
    Agreement.check(Build.clean(List.of(MODEL), "--release", "17").model("Plain"));
  }

  @Test
  void aModelMayUseItsOwnGeneratedClasses() throws ReflectiveOperationException {
    Build build =
        Build.clean(
            """
            record Solving() {
              @Objective double f(double[] x) { return x[0] * x[1]; }
              SolvingProblem.Point solve(SolvingProblem.Point start) { return SolvingProblem.of(this).solve(start).point(); }
            }""");
    Agreement.check(build.model("Solving"));
  }

  @Test
  void aTypoIsReportedInJavacsWordsOnItsLine() {
    Build build =
        Build.of(
            """
            class Typo {
              @Objective double f(double[] x) {
                return x[0] * Math.sinn(x[1]);
              }
            }""");
    assertThat(build.messages())
        .isNotEmpty()
        .allMatch(
            message ->
                message.contains("Typo.java:3: ERROR")
                    && message.contains("cannot find symbol")
                    && message.contains("sinn"));
  }

  @Test
  void outputIsTheSameWhateverTheRunAndTheOrderOfFiles() {
    List<String> sources = new ArrayList<>(List.of(Build.resource("Support.java.txt")));
    for (int seed = 0; seed < 6; seed++) {
      sources.add(RandomModelsTest.source(seed));
    }
    Map<String, byte[]> first = Build.clean(sources, "-proc:only").files();
    Collections.reverse(sources);
    assertThat(Build.clean(sources, "-proc:only").files())
        .hasSize(4 * 6)
        .containsExactlyEntriesOf(first);
  }

  private static void assertWorks(UnaryOperator<ProcessingEnvironment> wrapper)
      throws ReflectiveOperationException {
    Processor inner = new KarushProcessor();
    InvocationHandler wrapping =
        (proxy, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(inner, wrapper.apply((ProcessingEnvironment) arguments[0]))
                : method.invoke(inner, arguments);
    var build = new Build(List.of(MODEL), List.of(implement(Processor.class, wrapping)));
    assertThat(build.messages()).isEmpty();
    Agreement.check(build.model("Plain"));
  }

  private static ProcessingEnvironment proxy(ProcessingEnvironment delegateTo) {
    return implement(
        ProcessingEnvironment.class,
        (proxy, method, arguments) -> method.invoke(delegateTo, arguments));
  }

  private static <T> T implement(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            EnvironmentsTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private record Delegate(ProcessingEnvironment delegate) implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return delegate.getFiler();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }

  /** Writes a class that is both a helper and a model. */
  @SupportedAnnotationTypes("*")
  private static final class Author extends AbstractProcessor {
    private boolean written;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!written) {
        written = true;
        try (Writer out = processingEnv.getFiler().createSourceFile("Made").openWriter()) {
          out.write(
              """
              class Made {
                static double cube(double u) { return u * u * u; }
                @dev.karush.dsl.Objective double f(double[] x) { return cube(x[2]); }
              }""");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }
}
