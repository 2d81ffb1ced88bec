package dev.karush.processor.derive;

import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Spi;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Stmts;
import dev.karush.processor.ir.Type;
import dev.karush.processor.ir.Type.Primitive;
import dev.karush.processor.ir.Unit;
import java.util.ArrayList;
import java.util.List;

/** Writes the form of a part that only calls the user's code. */
final class PlainWriter {
  private final Local rows =
      new Local("rows", Type.Named.of("java.util.function", "DoubleConsumer"));

  private PlainWriter() {}

  static Unit write(ModelIr.Part part) {
    return new PlainWriter().unit(part);
  }

  private Unit unit(ModelIr.Part part) {
    Local x = new Local("x", Type.VECTOR);
    Local layout = new Local("layout", Spi.LAYOUT);
    List<Stmt> body =
        Stmts.concat(
            part.declareVariables(
                (local, variable) ->
                    Spi.call(local.type(), layout, Spi.shapeName(local.type()), x, variable)),
            rewrite(part.entry().body()));
    var run = new Function("run", List.of(x, rows), Primitive.VOID, body, part.origin());
    return new Unit(Spi.type("Plain"), part.model(), layout, List.of(), List.of(run), List.of());
  }

  private List<Stmt> rewrite(List<Stmt> stmts) {
    List<Stmt> out = new ArrayList<>();
    for (Stmt stmt : stmts) {
      if (stmt instanceof Stmt.Yield rowsOf) {
        out.addAll(
            Stmts.forEachReal(rowsOf.value(), value -> List.of(Spi.run(rows, "accept", value))));
      } else {
        out.add(Stmts.withBodies(stmt, this::rewrite));
      }
    }
    return out;
  }
}
