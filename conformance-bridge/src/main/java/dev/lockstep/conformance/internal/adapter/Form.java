package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The bytes that are chosen for a request: its variants, of which the plain form has none. */
public record Form(List<Variant> variants) {
  public static final Form PLAIN = new Form(List.of());

  /** The field of a request that holds its form, in reports and saved traces. */
  private static final String FIELD = "form";

  /**
   * Returns the form that {@link #addTo} has put into a request.
   *
   * @throws IllegalArgumentException if it has a variant that is not on offer
   */
  public static Form in(Value request, List<Variant> offered) {
    if (!hasForm(request)) {
      return PLAIN;
    }
    Map<String, Value> named = ((Value.Rec) request.field(FIELD)).fields();
    Form form =
        new Form(offered).filter(each -> Value.of(each.value()).equals(named.get(each.field())));
    if (form.variants().size() < named.size()) {
      throw new IllegalArgumentException("this device cannot be sent " + request);
    }
    return form;
  }

  /** Returns a request without what {@link #addTo} has put into it. */
  public static Value takenFrom(Value request) {
    return hasForm(request) ? Records.without(request, FIELD) : request;
  }

  public Value addTo(Value request) {
    if (isPlain()) {
      return request;
    }
    Map<String, Value> named = new HashMap<>();
    variants.forEach(variant -> named.put(variant.field(), Value.of(variant.value())));
    return Records.with(request, FIELD, Value.record(named));
  }

  public boolean isPlain() {
    return variants.isEmpty();
  }

  public boolean has(Variant variant) {
    return variants.contains(variant);
  }

  public boolean is(Variant.Caveat caveat) {
    for (Variant variant : variants) {
      if (variant.is(caveat)) {
        return true;
      }
    }
    return false;
  }

  public Form filter(Predicate<Variant> kept) {
    return isPlain() ? this : new Form(variants.stream().filter(kept).toList());
  }

  private static boolean hasForm(Value request) {
    return request instanceof Value.Rec record && record.fields().get(FIELD) instanceof Value.Rec;
  }
}
