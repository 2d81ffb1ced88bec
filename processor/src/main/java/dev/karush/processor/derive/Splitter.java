package dev.karush.processor.derive;

import dev.karush.processor.ir.Expr;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Splits generated methods before they reach the 8,000 bytes above which HotSpot compiles nothing.
 * Runs of statements become methods, and the locals that they share become fields.
 */
final class Splitter {
  private static final int MOST_BYTES = 7500;
  private static final int BYTES_PER_PIECE = 4000;

  private final List<Stmt.Declare> fields;
  private final List<Function> pieces = new ArrayList<>();

  private Splitter(Unit unit) {
    fields = new ArrayList<>(unit.fields());
  }

  static Unit split(Unit unit) {
    var splitter = new Splitter(unit);
    List<Function> methods = unit.methods().stream().map(splitter::split).toList();
    // Fields cannot stand for the locals of a method that is running twice.
    List<Function> helpers =
        unit.helpers().stream()
            .map(
                helper ->
                    bytes(helper.body()) <= MOST_BYTES
                            || reaches(helper, helper.name(), unit.helpers(), new HashSet<>())
                        ? helper
                        : splitter.split(helper))
            .collect(Collectors.toCollection(ArrayList::new));
    helpers.addAll(splitter.pieces);
    return new Unit(
        unit.implemented(), unit.model(), unit.layout(), splitter.fields, methods, helpers);
  }

  private static boolean reaches(Function from, String name, List<Function> all, Set<String> seen) {
    Set<String> called = new HashSet<>();
    Stmts.forEachExpr(
        from.body(),
        expr -> {
          if (expr instanceof Expr.Call call && call.method().kind() == MethodRef.Kind.GENERATED) {
            called.add(call.method().name());
          }
        });
    return called.contains(name)
        || all.stream()
            .anyMatch(
                next ->
                    called.contains(next.name())
                        && seen.add(next.name())
                        && reaches(next, name, all, seen));
  }

  private Function split(Function function) {
    if (bytes(function.body()) <= MOST_BYTES) {
      return function;
    }
    List<Function> parts = new ArrayList<>();
    Local result = new Local("result", function.result());
    List<Stmt> rest =
        function.result() == Type.Primitive.VOID
            ? function.body()
            : Stmts.concat(
                List.of(new Stmt.Declare(result, Exprs.zero(result.type()))), function.body());
    for (int before = Integer.MAX_VALUE;
        bytes(rest) > BYTES_PER_PIECE && bytes(rest) < before;
        rest = outline(rest, function, result, parts)) {
      before = bytes(rest);
    }
    Map<Local, Local> shared = share(function, rest, parts);
    parts.forEach(
        part ->
            pieces.add(
                new Function(
                    part.name(),
                    List.of(),
                    part.result(),
                    Stmts.rename(part.body(), shared),
                    part.origin())));
    List<Stmt> body = new ArrayList<>();
    for (Local parameter : function.parameters()) {
      Local field = shared.get(parameter);
      if (field != null) {
        body.add(new Stmt.Assign(field, parameter));
      }
    }
    body.addAll(Stmts.rename(rest, shared));
    return new Function(
        function.name(), function.parameters(), function.result(), body, function.origin());
  }

  private List<Stmt> outline(List<Stmt> stmts, Function whole, Local result, List<Function> parts) {
    List<Stmt> out = new ArrayList<>();
    List<Stmt> run = new ArrayList<>();
    int size = 0;
    for (Stmt original : stmts) {
      Stmt stmt =
          bytes(List.of(original)) > BYTES_PER_PIECE
              ? Stmts.withBodies(original, inner -> outline(inner, whole, result, parts))
              : original;
      int bytes = bytes(List.of(stmt));
      boolean ends = !Stmts.completes(stmt);
      if (ends || size + bytes > BYTES_PER_PIECE) {
        flush(run, out, whole, result, parts);
        size = 0;
      }
      (ends ? out : run).add(stmt);
      size += ends ? 0 : bytes;
    }
    flush(run, out, whole, result, parts);
    return out;
  }

  private static void flush(
      List<Stmt> run, List<Stmt> out, Function whole, Local result, List<Function> parts) {
    if (bytes(run) > BYTES_PER_PIECE / 100) {
      String name = whole.name() + "Part" + (parts.size() + 1);
      var piece = new Piece(name, run, result, whole.origin());
      parts.add(piece.method());
      out.addAll(piece.call());
    } else {
      out.addAll(run);
    }
    run.clear();
  }

  /** Makes a field for each local that one method declares and another uses. */
  private Map<Local, Local> share(Function function, List<Stmt> rest, List<Function> parts) {
    Set<Local> own = new HashSet<>(function.parameters());
    own.addAll(Stmts.declared(rest));
    parts.forEach(part -> own.addAll(Stmts.declared(part.body())));
    Map<Local, Local> shared = new HashMap<>();
    Stream.concat(
            Stream.of(
                new Function(
                    "", function.parameters(), function.result(), rest, function.origin())),
            parts.stream())
        .forEach(
            part -> {
              Set<Local> used = new LinkedHashSet<>(Stmts.carried(part.body()));
              Stmts.forEachExpr(
                  part.body(),
                  expr -> {
                    if (expr instanceof Local local) {
                      used.add(local);
                    }
                  });
              used.retainAll(own);
              used.removeAll(Stmts.declared(part.body()));
              part.parameters().forEach(used::remove);
              used.forEach(
                  local ->
                      shared.computeIfAbsent(
                          local,
                          key -> {
                            Local field = new Local(key.name(), key.type());
                            fields.add(new Stmt.Declare(field, Exprs.zero(key.type())));
                            return field;
                          }));
            });
    return shared;
  }

  /** At least as many bytes as javac will write, whether locals stay so or become fields. */
  private static int bytes(List<Stmt> stmts) {
    int[] total = {0};
    Stmts.forEach(
        stmts, stmt -> total[0] += stmt instanceof Stmt.If || stmt instanceof Stmt.Loop ? 6 : 4);
    Stmts.forEachExpr(stmts, expr -> total[0] += bytes(expr));
    return total[0];
  }

  private static int bytes(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.type() == Type.Primitive.BOOLEAN
          ? 9
          : binary.type().equals(Type.STRING) ? 8 : 1;
    } else if (expr instanceof Expr.ArrayOf array) {
      return 6 + 5 * array.elements().size();
    } else if (expr instanceof Expr.Call call) {
      return 7
          + 3
              * (int)
                  call.arguments().stream()
                      .filter(argument -> argument.type() instanceof Type.Named)
                      .count();
    }
    return expr instanceof Expr.Index
        ? 1
        : Exprs.isAtom(expr) || expr instanceof Expr.Apply ? 4 : 8;
  }
}
