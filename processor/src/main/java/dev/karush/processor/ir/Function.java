package dev.karush.processor.ir;

import java.util.List;

/**
 * A method's code. A receiver is the first parameter. A constructor returns the new object, which
 * it makes from an {@link Expr.Blank} or gets from another constructor. The function of a virtual
 * method tests {@link Expr.Resolves} for each known implementation, and throws if none applies.
 */
public record Function(
    String name, List<Local> parameters, Type result, List<Stmt> body, Origin origin) {}
