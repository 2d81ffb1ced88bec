/**
 * The annotations that mark a model. A model is any class or record with an annotated method: its
 * parameters are variables and its fields are data. This package depends on nothing.
 */
package dev.karush.dsl;
