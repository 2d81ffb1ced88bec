package dev.karush.processor.read;

import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import dev.karush.dsl.Each;
import dev.karush.processor.diagnostic.Findings;
import dev.karush.processor.diagnostic.Mistake;
import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Label;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.ModelIr.Part;
import dev.karush.processor.ir.ModelIr.Role;
import dev.karush.processor.ir.ModelIr.Variable;
import dev.karush.processor.ir.Origin;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Checks the signature of an annotated method, and writes the entry that runs it. */
final class PartReader {
  private final Sources sources;
  private final Symbols symbols;
  private final SourceLibrary library;
  private final TypeElement model;
  private final List<Variable> variables;
  private final Findings findings;

  PartReader(
      Sources sources,
      Symbols symbols,
      SourceLibrary library,
      TypeElement model,
      List<Variable> variables,
      Findings findings) {
    this.sources = sources;
    this.symbols = symbols;
    this.library = library;
    this.model = model;
    this.variables = variables;
    this.findings = findings;
  }

  /** Empty if the signature has a mistake. */
  Optional<Part> read(ExecutableElement method, Role role) {
    MethodRef ref = symbols.method(method);
    Origin origin = sources.origin(method);
    Local self = new Local("model", symbols.named(model));
    List<Local> parameters = new ArrayList<>(List.of(self));
    List<Integer> taken = new ArrayList<>();
    List<Local> arguments = new ArrayList<>();
    Body body =
        new Body(
            sources,
            symbols,
            library,
            sources.path(model).orElseThrow().getCompilationUnit(),
            model,
            self,
            Primitive.VOID);
    Elementwise repeats = null;
    Local repeated = null;
    boolean sound = checkResult(ref, role, origin);
    for (VariableElement parameter : method.getParameters()) {
      Local local =
          new Local(parameter.getSimpleName().toString(), symbols.type(parameter.asType()));
      arguments.add(local);
      Each each = parameter.getAnnotation(Each.class);
      if (each == null) {
        int position = position(local, sources.origin(parameter));
        sound &= position >= 0;
        taken.add(position);
        parameters.add(local);
      } else if (repeated != null) {
        findings.add(
            Mistake.DUPLICATE,
            sources.origin(parameter),
            ref.name() + " has two @Each parameters",
            "Keep one, and loop over the other inside the method.");
        sound = false;
      } else {
        repeated = local;
        repeats = source(body, self, each.value(), parameter).orElse(null);
        sound &= repeats != null;
      }
    }
    if (!sound) {
      return Optional.empty();
    }

    Local total =
        role == Role.OBJECTIVE && repeats != null ? body.declare("total", new Expr.Real(0)) : null;
    List<Stmt> once = body.collect(() -> run(body, method, role, self, arguments, total));
    if (repeats != null && repeated != null) {
      Local element = repeated;
      repeats.forEach(
          new Label("each"),
          value -> {
            body.add(new Stmt.Declare(element, Conversions.convert(value, element.type())));
            body.addAll(once);
          });
    } else {
      body.addAll(once);
    }
    if (total != null) {
      body.add(new Stmt.Yield(total, origin));
    }
    boolean singleRow =
        role == Role.OBJECTIVE
            || (repeats == null
                && !ref.result().equals(Type.VECTOR)
                && ComparisonReader.yieldsOnce(once));
    var entry =
        new Function(
            ref.name(), List.copyOf(parameters), Primitive.VOID, body.statements(), origin);
    return Optional.of(
        new Part(
            ref.name(),
            role,
            singleRow,
            List.copyOf(taken),
            entry,
            repeats != null,
            ref.blackBox(),
            origin));
  }

  private void run(
      Body body,
      ExecutableElement method,
      Role role,
      Local self,
      List<Local> arguments,
      @Nullable Local total) {
    MethodRef ref = symbols.method(method);
    Origin origin = sources.origin(method);
    if (ref.result() != Primitive.BOOLEAN) {
      List<Expr> operands = new ArrayList<>(ref.hasReceiver() ? List.of(self) : List.of());
      operands.addAll(arguments);
      Expr call = new Expr.Call(ref, List.copyOf(operands), origin);
      body.add(
          total == null
              ? new Stmt.Yield(call, origin)
              : new Stmt.Assign(total, Exprs.plus(total, call)));
    } else if (library.canWriteOut(method)) {
      TreePath path = sources.path(method).orElseThrow();
      var comparisons = new ComparisonReader(body, role, findings);
      Label exit = new Label("comparisons");
      body.addAll(SourceLibrary.refuseOverride(self, ref));
      body.within(
          body.frame()
              .calling(method, path.getCompilationUnit(), self, comparisons.returning(exit)),
          () -> {
            for (int k = 0; k < arguments.size(); k++) {
              body.bind(method.getParameters().get(k), arguments.get(k));
            }
            comparisons.read(((MethodTree) path.getLeaf()).getBody(), exit);
          });
    } else {
      body.add(new Stmt.Unsupported(ref.title() + ", whose comparisons cannot be read,", origin));
    }
  }

  private boolean checkResult(MethodRef method, Role role, Origin origin) {
    Type type = method.result();
    boolean sound =
        type.isReal()
            || (role != Role.OBJECTIVE
                && (type.equals(Type.VECTOR) || (type == Primitive.BOOLEAN && !method.blackBox())));
    if (!sound) {
      String wanted =
          role == Role.OBJECTIVE
              ? "double"
              : method.blackBox()
                  ? "double or double[], as a @BlackBox is not read for its comparisons"
                  : "double, double[] or boolean";
      findings.add(Mistake.RETURN_TYPE, origin, method.name(), ModelReader.name(type), wanted);
    }
    return sound;
  }

  /** The variable that a parameter stands for; -1 after a mistake. */
  private int position(Local parameter, Origin origin) {
    List<String> names = variables.stream().map(Variable::name).toList();
    int position = names.indexOf(parameter.name());
    if (position < 0) {
      String advice =
          Spelling.suggest(
              parameter.name(),
              names,
              "Its variables are " + String.join(", ", names) + "; data belongs in fields.");
      findings.add(
          Mistake.UNKNOWN_VARIABLE,
          origin,
          parameter.name(),
          model.getSimpleName().toString(),
          advice);
      return -1;
    }
    Type declared = variables.get(position).type();
    if (ModelReader.isVariableType(declared) && !declared.equals(parameter.type())) {
      findings.add(
          Mistake.VARIABLE_SHAPE,
          origin,
          parameter.name(),
          ModelReader.name(declared),
          ModelReader.name(parameter.type()));
    }
    return ModelReader.isVariableType(declared) && declared.equals(parameter.type())
        ? position
        : -1;
  }

  private Optional<Elementwise> source(
      Body body, Local self, String name, VariableElement parameter) {
    List<Element> members = new ArrayList<>();
    for (TypeElement type : ModelReader.lineage(sources, model)) {
      members.addAll(ElementFilter.fieldsIn(type.getEnclosedElements()));
      ElementFilter.methodsIn(type.getEnclosedElements()).stream()
          .filter(method -> method.getParameters().isEmpty())
          .forEach(members::add);
    }
    Element member =
        members.stream()
            .filter(candidate -> candidate.getSimpleName().contentEquals(name))
            .reduce((inherited, own) -> own)
            .orElse(null);
    Origin origin = sources.origin(parameter);
    if (member == null) {
      String advice =
          Spelling.suggest(
              name,
              members.stream().map(candidate -> candidate.getSimpleName().toString()).toList(),
              "Name one that holds an int, an array or a List.");
      findings.add(
          Mistake.EACH_SOURCE,
          origin,
          name,
          "names no field or no-argument method of " + model.getSimpleName() + ". " + advice);
      return Optional.empty();
    }
    Types types = sources.types();
    TypeMirror asMember = types.asMemberOf((DeclaredType) model.asType(), member);
    TypeMirror type = asMember instanceof ExecutableType getter ? getter.getReturnType() : asMember;
    boolean counts = Conversions.unboxed(symbols.type(type)) == Primitive.INT;
    Optional<TypeMirror> element =
        counts
            ? Optional.of(types.getPrimitiveType(TypeKind.INT))
            : type instanceof ArrayType array
                ? Optional.of(array.getComponentType())
                : symbols.typeArgumentMirror(type, "java.lang.Iterable", 0);
    if (element.isEmpty()) {
      findings.add(
          Mistake.EACH_SOURCE,
          origin,
          name,
          "names a " + ModelReader.name(symbols.type(type)) + ". Name an int, an array or a List.");
      return Optional.empty();
    } else if (!types.isAssignable(
        types.erasure(element.get()), types.erasure(parameter.asType()))) {
      String given = ModelReader.name(symbols.type(element.get()));
      findings.add(
          Mistake.EACH_SOURCE,
          origin,
          name,
          "gives values of type "
              + given
              + ". Declare '"
              + parameter.getSimpleName()
              + "' as "
              + given
              + ".");
      return Optional.empty();
    }
    Expr value =
        member instanceof ExecutableElement getter
            ? new CallReader(body)
                .call(
                    getter,
                    getter.getModifiers().contains(Modifier.STATIC) ? List.of() : List.of(self),
                    false,
                    origin)
            : new ExpressionReader(body).field((VariableElement) member, () -> self);
    return Optional.of(
        counts
            ? Elementwise.range(body, Exprs.integer(0), Conversions.convert(value, Primitive.INT))
            : Elementwise.of(body, Exprs.cast(value, symbols.type(type)), type));
  }
}
