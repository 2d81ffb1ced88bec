package dev.karush.processor.derive.kernel;

import dev.karush.processor.ir.Local;

/** A local that a loop only adds to. Once the loop ends, other terms read it as one leaf. */
final class Sum implements Step.Target {
  final Local value;
  final int scope;
  final int region;

  Sum(Local value, int scope, int region) {
    this.value = value;
    this.scope = scope;
    this.region = region;
  }
}
