package dev.karush.processor.analyze;

import dev.karush.processor.ir.Containers;
import dev.karush.processor.ir.Function;
import dev.karush.processor.ir.Local;
import dev.karush.processor.ir.MethodRef;
import dev.karush.processor.ir.ModelIr;
import dev.karush.processor.ir.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The {@link Activity} of a model's functions, each worked out once. */
public final class Activities {
  private final ModelIr model;
  private final IdentityHashMap<Function, Map<List<Boolean>, Activity>> known =
      new IdentityHashMap<>();
  private final Set<Function> pending = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Function> recurred = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Function, Set<Local>> writtenParameters = new IdentityHashMap<>();

  public Activities(ModelIr model) {
    this.model = model;
  }

  /** The activity of a function, given which of its parameters are active. */
  public Activity of(Function function, List<Boolean> signature) {
    Map<List<Boolean>, Activity> variants = known.computeIfAbsent(function, key -> new HashMap<>());
    Activity activity = variants.get(signature);
    if (activity == null) {
      activity = new Activity(this, function, signature);
      variants.put(signature, activity);
    }
    return activity;
  }

  /** The activity of a part's entry, whose parameters after the model are variables. */
  public Activity of(ModelIr.Part part) {
    return of(
        part.entry(),
        IntStream.range(0, part.entry().parameters().size()).mapToObj(k -> k > 0).toList());
  }

  boolean isModel(Type type) {
    return type.equals(model.type());
  }

  /** As {@link #writes(MethodRef, int)}; a helper that is given nothing active is not read. */
  boolean writes(MethodRef method, int position, boolean givenActive) {
    return (givenActive || Containers.effect(method).isPresent()) && writes(method, position);
  }

  /** Whether a method may store active values in what an argument refers to. */
  boolean writes(MethodRef method, int position) {
    Optional<Containers.Effect> effect = Containers.effect(method);
    if (effect.isPresent()) {
      return effect.get() != Containers.Effect.READS
          && position == (effect.get() == Containers.Effect.COPIES ? 2 : 0);
    }
    Function function = model.library().function(method).orElse(null);
    if (function == null
        || function.parameters().get(position).type() instanceof Type.Primitive
        || isModel(function.parameters().get(position).type())) {
      return false;
    }
    Set<Local> written = writtenParameters.computeIfAbsent(function, key -> new HashSet<>());
    if (pending.add(function)) {
      findWritten(function, written);
      pending.remove(function);
    } else {
      recurred.add(function);
    }
    return written.contains(function.parameters().get(position));
  }

  /**
   * Within a recursion, activities rest on the writes found so far, and are dropped if more come.
   */
  private void findWritten(Function function, Set<Local> written) {
    List<Boolean> signature =
        function.parameters().stream()
            .map(parameter -> parameter.type().mayHoldReals() && !isModel(parameter.type()))
            .toList();
    while (written.addAll(
            function.parameters().stream().filter(of(function, signature)::isWritten).toList())
        && recurred.contains(function)) {
      known.clear();
    }
  }
}
