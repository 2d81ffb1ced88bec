package dev.karush.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.karush.processor.ir.Exprs;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.Stmt;
import dev.karush.processor.ir.Unit;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes a unit as a nested class whose constructor takes the model and the layout. */
final class UnitEmitter {
  private UnitEmitter() {}

  static TypeSpec type(String name, Unit unit, JavaTypes types, Bridges bridges) {
    Names names = new Names(types.packageRoots());
    TypeSpec.Builder type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addSuperinterface(types.of(unit.implemented()));
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
    for (Local input : List.of(unit.model(), unit.layout())) {
      type.addField(types.of(input.type()), names.of(input), Modifier.PRIVATE, Modifier.FINAL);
      constructor
          .addParameter(types.of(input.type()), names.of(input))
          .addStatement("this.$1L = $1L", names.of(input));
    }
    var expressions = new ExpressionEmitter(types, bridges, names);
    for (Stmt.Declare field : unit.fields()) {
      Local local = field.local();
      if (field.value().equals(Exprs.zero(local.type()))) {
        type.addField(types.of(local.type()), names.of(local), Modifier.PRIVATE);
      } else {
        type.addField(types.of(local.type()), names.of(local), Modifier.PRIVATE, Modifier.FINAL);
        constructor.addStatement(
            "$L = $L", names.of(local), expressions.write(field.value(), local.type()));
      }
    }
    type.addMethod(constructor.build());
    for (Function method : unit.methods()) {
      type.addMethod(
          new MethodEmitter(types, bridges, names.inner(), method)
              .method()
              .addAnnotation(Override.class)
              .addModifiers(Modifier.PUBLIC)
              .build());
    }
    for (Function helper : unit.helpers()) {
      type.addMethod(
          new MethodEmitter(types, bridges, names.inner(), helper)
              .method()
              .addModifiers(Modifier.PRIVATE)
              .build());
    }
    return type.build();
  }
}
