package dev.karush.processor.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.karush.processor.KarushProcessor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** One run of javac over sources in memory, with every lint on, and the classes that it made. */
final class Build {
  private static final String IMPORTS =
      "import dev.karush.dsl.*; import java.util.*; import java.util.function.*; import java.util.stream.*; ";
  private static final Pattern PACKAGE = Pattern.compile("^(?:package ([\\w.]+);)?");
  private static final Pattern TYPE = Pattern.compile("(?:class|record|enum|interface) (\\w+)");

  private final Compilation compilation;
  private final ClassLoader loader =
      new ClassLoader(Build.class.getClassLoader()) {
        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
          byte[] code = files().get("/CLASS_OUTPUT/" + name.replace('.', '/') + ".class");
          if (code == null) {
            throw new ClassNotFoundException(name);
          }
          return defineClass(name, code, 0, code.length);
        }
      };
  private Map<String, byte[]> files;

  /** Each source is one file, named after its first class. The usual imports are added. */
  Build(Collection<String> sources, List<Processor> processors, String... options) {
    compilation =
        Compiler.javac()
            .withProcessors(processors)
            .withOptions(
                Stream.concat(
                        Stream.of("-parameters", "-Xlint:all,-processing,-path"),
                        Stream.of(options))
                    .toList())
            .compile(sources.stream().map(Build::file).toList());
  }

  static Build of(String... sources) {
    return new Build(List.of(sources), List.of(new KarushProcessor()));
  }

  /** A build that must give neither an error nor a warning. */
  static Build clean(Collection<String> sources, String... options) {
    var build = new Build(sources, List.of(new KarushProcessor()), options);
    assertThat(build.messages()).isEmpty();
    return build;
  }

  static Build clean(String... sources) {
    return clean(List.of(sources));
  }

  /** The full name of the first class in a source. */
  static String name(String source) {
    Matcher header = PACKAGE.matcher(source);
    Matcher type = TYPE.matcher(source.replaceAll("//.*", ""));
    assertThat(header.find() && type.find()).as(source).isTrue();
    return (header.group(1) == null ? "" : header.group(1) + ".") + type.group(1);
  }

  /** The text of a resource beside this class. */
  static String resource(String name) {
    try (InputStream in = Build.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JavaFileObject file(String source) {
    return JavaFileObjects.forSourceString(
        name(source), PACKAGE.matcher(source).replaceFirst("$0" + IMPORTS));
  }

  /** Errors and warnings, as "/File.java:line: KIND: text". */
  List<String> messages() {
    return compilation.diagnostics().stream()
        .filter(found -> found.getKind() != Diagnostic.Kind.NOTE)
        .map(
            found ->
                "%s:%d: %s: %s"
                    .formatted(
                        found.getSource() == null ? "" : found.getSource().getName(),
                        found.getLineNumber(),
                        found.getKind(),
                        found.getMessage(Locale.ROOT)))
        .toList();
  }

  /** What was generated, sources and classes, by path. */
  Map<String, byte[]> files() {
    if (files == null) {
      files = new TreeMap<>();
      for (JavaFileObject file : compilation.generatedFiles()) {
        try (InputStream in = file.openInputStream()) {
          files.put(file.toUri().getPath(), in.readAllBytes());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return files;
  }

  /** The source of the derivatives of a model. */
  String derivatives(String model) {
    return new String(
        files().get("/SOURCE_OUTPUT/" + model.replace('.', '/') + "_Derivatives.java"), UTF_8);
  }

  /** The model of this binary name, made by its constructor without parameters. */
  CompiledModel model(String name) throws ReflectiveOperationException {
    return model(name, name);
  }

  /** A model whose object is of a subclass. */
  CompiledModel model(String name, String subclass) throws ReflectiveOperationException {
    var constructor = loader.loadClass(subclass).getDeclaredConstructor();
    constructor.setAccessible(true);
    return new CompiledModel(loader.loadClass(name), constructor.newInstance());
  }
}
