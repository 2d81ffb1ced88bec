package dev.karush.processor.ir;

import java.util.List;

/**
 * A generated class that implements one interface of the SPI for one part.
 *
 * @param model the field that holds the user's model
 * @param layout the field that holds the layout of the variables
 * @param fields the other fields, set in this order when the class is made
 * @param methods those of the interface
 * @param helpers what they call
 */
public record Unit(
    Type.Named implemented,
    Local model,
    Local layout,
    List<Stmt.Declare> fields,
    List<Function> methods,
    List<Function> helpers) {}
