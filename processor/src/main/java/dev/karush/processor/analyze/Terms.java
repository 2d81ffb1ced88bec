package dev.karush.processor.analyze;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the terms of one run of one function, and gives equal ones one number. */
final class Terms {
  private record Key(Term.Form form, String detail, List<Integer> operands) {}

  private final Map<Key, Integer> numbers = new HashMap<>();
  private int count;
  private int epoch;

  /** A term that is the same as no other. */
  Term fresh(Value value) {
    return new Term(count++, value, Term.Plain.OPAQUE, List.of(), null);
  }

  /** A place where paths meet; the terms that merge there share it. */
  Term.Merge meeting() {
    return new Term.Merge(count);
  }

  Term merge(Term.Merge meeting, Value value, List<Term> inputs) {
    return new Term(count++, value, meeting, inputs, null);
  }

  Term either(Term a, Term b) {
    return merge(meeting(), a.value().join(b.value()), List.of(a, b));
  }

  Term computed(Term.Form form, List<Term> operands, Scalar result, @Nullable Monomial monomial) {
    return new Term(number(form, "", operands), Value.of(result), form, operands, monomial);
  }

  /** The result of an operation that depends on its operands alone. */
  Term pure(String operation, List<Term> operands, Value result) {
    int number = number(Term.Plain.OPAQUE, operation, operands);
    return new Term(number, result, Term.Plain.OPAQUE, List.of(), null);
  }

  /** The result of an operation that also depends on what arrays and objects hold now. */
  Term read(String operation, List<Term> operands, Value result) {
    return pure(operation + "@" + epoch, operands, result);
  }

  /** Notes that arrays and objects may have changed. */
  void forgetReads() {
    epoch++;
  }

  /** Differs between two moments if arrays or objects may have changed between them. */
  int epoch() {
    return epoch;
  }

  private int number(Term.Form form, String detail, List<Term> operands) {
    Key key = new Key(form, detail, operands.stream().map(Term::number).toList());
    return numbers.computeIfAbsent(key, unused -> count++);
  }
}
