package dev.latchkey.server.backoffice.integrity;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * What must hold for each record of one collection.
 *
 * @param collection its name
 * @param type its records
 * @param idOf a record's id
 * @param examine reads whatever else a batch has to agree with
 */
record IntegrityRule<T>(
    String collection, Class<T> type, Function<T, String> idOf, Examination<T> examine) {
  /** Looks at some records. */
  interface Examination<T> {
    void of(List<T> batch, BiConsumer<T, Violation> found);
  }
}
