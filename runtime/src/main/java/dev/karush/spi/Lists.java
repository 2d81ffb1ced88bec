package dev.karush.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** Lets generated code count its way through any list, which needs no iterator. */
public final class Lists {
  private Lists() {}

  /** The list itself, or a copy if finding an element by its index is slow. */
  public static <T> List<T> indexable(List<T> list) {
    return list instanceof RandomAccess ? list : new ArrayList<>(list);
  }
}
