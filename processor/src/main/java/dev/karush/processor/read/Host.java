package dev.karush.processor.read;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Origin;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** The user's compilation: where sources come from, and where diagnostics go. */
public final class Host {
  private static final int DEEPEST_WRAPPING = 8;

  private final ProcessingEnvironment environment;
  private final Trees trees;
  private final Map<URI, CompilationUnitTree> units = new HashMap<>();

  private Host(ProcessingEnvironment environment, Trees trees) {
    this.environment = environment;
    this.trees = trees;
  }

  /** Empty if the compiler is not javac. */
  public static Optional<Host> of(ProcessingEnvironment environment) {
    if (ToolProvider.getSystemJavaCompiler() == null) {
      return Optional.empty();
    }
    ProcessingEnvironment current = environment;
    for (int depth = 0; depth < DEEPEST_WRAPPING; depth++) {
      try {
        return Optional.of(new Host(current, Trees.instance(current)));
      } catch (IllegalArgumentException wrapped) {
        Optional<ProcessingEnvironment> inner = Wrappers.unwrap(current);
        if (inner.isEmpty()) {
          break;
        }
        current = inner.get();
      }
    }
    return Optional.empty();
  }

  ProcessingEnvironment environment() {
    return environment;
  }

  /** The file that declares a type, if it is compiled from source. */
  Optional<JavaFileObject> source(TypeElement type) {
    TreePath path = trees.getPath(type);
    if (path == null) {
      return Optional.empty();
    }
    CompilationUnitTree unit = path.getCompilationUnit();
    units.put(unit.getSourceFile().toUri(), unit);
    return Optional.of(unit.getSourceFile());
  }

  /** Prints a finding at its place, unless it is a suppressed warning. */
  public void report(Findings.Finding finding, TypeElement model) {
    Diagnostic.Kind kind =
        finding.mistake().isError() ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
    TreePath home = trees.getPath(model);
    TreePath path = locate(finding.span()).orElse(home);
    if (finding.mistake().isError()
        || !(suppresses(path, finding.mistake()) || suppresses(home, finding.mistake()))) {
      trees.printMessage(kind, finding.message(), path.getLeaf(), path.getCompilationUnit());
    }
  }

  /** The innermost node that covers a span. */
  private Optional<TreePath> locate(Origin.Span span) {
    CompilationUnitTree unit = units.get(URI.create(span.file()));
    if (unit == null) {
      return Optional.empty();
    }
    var positions = trees.getSourcePositions();
    var finder =
        new TreePathScanner<@Nullable Void, @Nullable Void>() {
          @Nullable TreePath found;

          @Override
          public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
            if (tree == null || positions.getStartPosition(unit, tree) > span.start()) {
              return null;
            }
            long end = positions.getEndPosition(unit, tree);
            // The members that javac derives from a record's components have no end.
            if (end >= span.end() || (end < 0 && tree instanceof VariableTree)) {
              found = new TreePath(getCurrentPath(), tree);
              return super.scan(tree, null);
            }
            return null;
          }
        };
    finder.scan(new TreePath(unit), null);
    return Optional.ofNullable(finder.found);
  }

  private static boolean suppresses(TreePath path, Mistake mistake) {
    for (Tree tree : path) {
      ModifiersTree modifiers =
          tree instanceof ClassTree type
              ? type.getModifiers()
              : tree instanceof MethodTree method
                  ? method.getModifiers()
                  : tree instanceof VariableTree variable ? variable.getModifiers() : null;
      for (AnnotationTree annotation :
          modifiers == null ? List.<AnnotationTree>of() : modifiers.getAnnotations()) {
        String arguments = annotation.getArguments().toString();
        if (annotation.getAnnotationType().toString().endsWith("SuppressWarnings")
            && (arguments.contains('"' + mistake.code() + '"')
                || arguments.contains("\"karush\""))) {
          return true;
        }
      }
    }
    return false;
  }
}
