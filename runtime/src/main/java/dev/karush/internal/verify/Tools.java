package dev.karush.internal.verify;

import dev.karush.internal.flat.Pattern;
import dev.karush.internal.linalg.KktStructure;

/** What the check borrows from the solve around it. */
public interface Tools {
  /** The analysis of a KKT matrix, which a method may have made already. */
  KktStructure analysis(Pattern hessian, Pattern jacobian);

  /** Throws if time is up or the thread is interrupted. */
  void checkpoint();
}
