package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Value;
import java.util.List;
import java.util.stream.IntStream;

/** A family's requests and responses, in the words of its users. Tabs separate columns. */
public interface Vocabulary {
  /** The columns that a request may take. */
  int REQUEST_COLUMNS = 3;

  /** Words a request for a firmware engineer. */
  String describe(Value request);

  /** Words a response to a request. */
  String describe(Value request, Value response);

  /** Returns the name of the command behind a request, without its port and its arguments. */
  default String command(Value request) {
    return describe(request);
  }

  /** Returns the row of a request and its response, with the response always in one column. */
  default String row(Value request, Value response) {
    String asked = describe(request);
    int missing = REQUEST_COLUMNS - asked.split("\t", -1).length;
    return asked
        + "\t".repeat(Math.max(missing, 0) + 1)
        + describe(request, response).replace("\t", "  ");
  }

  /** Returns the rows of some requests that were sent in turn. */
  default List<String> rows(List<Value> requests, List<Value> responses) {
    return IntStream.range(0, requests.size())
        .mapToObj(i -> row(requests.get(i), responses.get(i)))
        .toList();
  }

  /** Words several responses to one request, so that they can be told apart. */
  default List<String> contrast(Value request, List<Value> responses) {
    return responses.stream().map(response -> describe(request, response)).toList();
  }
}
