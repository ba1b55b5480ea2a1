package dev.lockstep.conformance.internal.online;

import dev.lockstep.conformance.internal.adapter.Form;

/** A request, by its number, and the form in which it is sent. */
public record Input(int request, Form form) {
  public static Input plain(int request) {
    return new Input(request, Form.PLAIN);
  }
}
