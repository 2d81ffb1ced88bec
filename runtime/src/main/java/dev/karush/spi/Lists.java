package dev.karush.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.RandomAccess;
import java.util.Set;
import java.util.concurrent.PriorityBlockingQueue;

/** What generated code needs to know of lists and other collections. */
public final class Lists {
  private Lists() {}

  /** The list itself, or a copy if finding an element by its index is slow. */
  public static <T> List<T> indexable(List<T> list) {
    return list instanceof RandomAccess ? list : new ArrayList<>(list);
  }

  /** Refuses an {@code Iterable} of handles whose own code might compute with them. */
  public static void requireCollection(Iterable<?> iterable) {
    if (!(iterable instanceof Collection)) {
      throw new IllegalArgumentException(
          iterable.getClass().getSimpleName()
              + " holds variables, and is iterated over as an Iterable. Declare it by its own class, or use a list.");
    }
  }

  /** Refuses a collection that would order or merge the handles that it is about to be given. */
  public static void requireNoComparing(Collection<?> collection) {
    if (collection instanceof Set
        || collection instanceof PriorityQueue
        || collection instanceof PriorityBlockingQueue) {
      throw new IllegalArgumentException(
          "Values that depend on variables cannot be kept in a "
              + collection.getClass().getSimpleName()
              + ", which compares them. Use a list, or mark the method @BlackBox.");
    }
  }
}
