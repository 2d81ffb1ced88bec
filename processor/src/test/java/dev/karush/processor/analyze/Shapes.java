package dev.karush.processor.analyze;

import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.read.Host;
import dev.karush.processor.read.ModelReader;
import dev.karush.processor.read.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.assertj.core.api.Assertions;

/** Reads and analyses the models in a source text, and generates nothing. */
@SupportedAnnotationTypes({
  "dev.karush.dsl.Objective",
  "dev.karush.dsl.Equality",
  "dev.karush.dsl.Inequality"
})
final class Shapes extends AbstractProcessor {
  /** A class as javac compiled it, with the shape of each annotated method by name. */
  record Compiled(Class<?> type, Map<String, Shape> shapes) {}

  private final Map<String, Shape> shapes = new HashMap<>();

  static Compiled compile(String name, String source) throws ClassNotFoundException {
    Shapes processor = new Shapes();
    Compilation compilation =
        Compiler.javac()
            .withProcessors(processor)
            .compile(JavaFileObjects.forSourceString(name, source));
    assertThat(compilation).succeeded();
    return new Compiled(loader(compilation).loadClass(name), processor.shapes);
  }

  private static ClassLoader loader(Compilation compilation) {
    return new ClassLoader(Shapes.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        JavaFileObject file =
            compilation
                .generatedFile(StandardLocation.CLASS_OUTPUT, name + ".class")
                .orElseThrow(() -> new ClassNotFoundException(name));
        try (InputStream in = file.openInputStream()) {
          byte[] bytes = in.readAllBytes();
          return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
          throw new ClassNotFoundException(name, e);
        }
      }
    };
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Set<TypeElement> models = new LinkedHashSet<>();
    for (TypeElement annotation : annotations) {
      round
          .getElementsAnnotatedWith(annotation)
          .forEach(method -> models.add((TypeElement) method.getEnclosingElement()));
    }
    List<TypeElement> roots = List.copyOf(ElementFilter.typesIn(round.getRootElements()));
    if (!models.isEmpty()) {
      try (Sources sources = new Sources(Host.of(processingEnv).orElseThrow(), models, roots)) {
        models.forEach(model -> analyse(sources, model));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }

  private void analyse(Sources sources, TypeElement type) {
    Findings findings = new Findings();
    ModelIr model = new ModelReader(sources, type, findings, findings).read();
    model.parts().forEach(part -> shapes.put(part.name(), Structure.of(model, part).shape()));
    Assertions.assertThat(findings.all()).isEmpty();
  }
}
