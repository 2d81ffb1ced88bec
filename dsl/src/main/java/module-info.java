/** The annotations that mark a model. */
module dev.karush.dsl {
  exports dev.karush.dsl;
}
